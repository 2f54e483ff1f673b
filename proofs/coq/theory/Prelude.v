(** The libraries and settings that every proof uses. *)

From Coq Require Export ZArith.
From mathcomp Require Export all_ssreflect ssralg ssrnum ssrint ssrZ zify.
From Exactnuc Require Export Statement Variants.
Export Order.TTheory GRing.Theory Num.Theory.

#[export] Set Implicit Arguments.
#[export] Unset Strict Implicit.

(* MathComp takes this key for its own integers, which the checker does not use. *)
Delimit Scope Z_scope with Z.
