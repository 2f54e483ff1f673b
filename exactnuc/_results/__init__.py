"""What the solvers return, and the certificate that is made from it."""
