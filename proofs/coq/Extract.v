(** The checker as OCaml, in verified.ml. The directives are part of what is trusted. *)

From Coq Require Import ZArith ExtrOcamlBasic ExtrOcamlZBigInt.
From Exactnuc Require Import Checker.

(** The one addition to Coq's own directives. Both are never negative, and gcd 0 0 is 0. *)
Extract Constant Z.gcd => "Big_int_Z.gcd_big_int".

Extraction "_build/verified.ml" check_payoffs check_levels check_bounds.
