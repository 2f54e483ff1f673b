"""The method of Elkind and Pasechnik (arXiv:0808.0298), a second route to the nucleolus.

| Section | Module |
|---|---|
| 4.1, the sequence of LPs | method, program, interior |
| 4.2, the separation oracle | oracle, counting |
| 4.3, the dynamic program | recurrence |
| 4.4, a violated constraint | violated |
| 5, the meta-theorem | own_game |
"""
