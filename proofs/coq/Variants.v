(** What the other claims of a certificate mean: the concepts of version 2, the levels, and bounds.
    The plain nucleolus needs only Statement.v. *)

From Coq Require Import BinInt.
From mathcomp Require Import all_ssreflect ssralg ssrnum.
From Exactnuc Require Import Statement.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Inductive concept :=
  Nucleolus | PerCapita | Proportional | Disruption | Anti | SimplifiedModiclus | Modiclus.

Section Concepts.
Variables (R : realFieldType) (n : nat) (v : {set 'I_n} -> R) (cost : bool).
Variables (dom : domain) (c : concept).

(** A row is a coalition S, written (S, ∅), or for the modiclus a pair of coalitions. *)
Definition row := ({set 'I_n} * {set 'I_n})%type.
Implicit Types (x y : 'I_n -> R) (r : row).

Definition is_row r := if c is Modiclus then r.1 != r.2 else nontrivial r.1 && (r.2 == set0).

Definition excess x r :=
  let e := deficit v cost x in
  match c with
  | Anti => - e (~: r.1)
  | SimplifiedModiclus => (e r.1 - e (~: r.1)) / 2%:R
  | Modiclus => e r.1 - e r.2
  | _ => e r.1
  end.

Definition divisor (S : {set 'I_n}) :=
  match c with
  | PerCapita => #|S|%:R
  | Proportional => if cost then \sum_(i in S) v [set i] - v S else v S
  | Disruption => (if cost then -1 else 1) * (v setT - v (~: S) - v S)
  | _ => 1
  end.

Definition feasible x :=
  in_domain v cost dom x /\ forall r, is_row r -> divisor r.1 = 0 -> excess x r <= 0.

Definition ratios x :=
  sort >=%R [seq excess x r / divisor r.1 | r <- enum [pred r | is_row r & 0 < divisor r.1]].

Definition is_solution x :=
  [/\ forall r, is_row r -> 0 <= divisor r.1,
      feasible x &
      forall y, feasible y -> (exists i, y i != x i) ->
        lexicographically_less (ratios x) (ratios y)].

(** Each level (e, k) occurs k > 0 times in s, and only the earlier levels lie above it. *)
Fixpoint has_levels (s : seq R) (above : nat) (levels : seq (fraction * Z)) : Prop :=
  if levels is (e, k) :: later then
    let k := Z.to_nat k in
    [/\ (0 < k)%N, count_mem (number R e) s = k, count (> number R e) s = above &
        has_levels s (above + k) later]
  else True.

End Concepts.

Definition concept_claim g dom c (payoffs : seq fraction) :=
  forall R : realFieldType,
    is_solution (@value R (size payoffs) g) (is_cost g) dom c (entry R payoffs).

Definition levels_claim g c (payoffs : seq fraction) levels :=
  forall R : realFieldType,
    has_levels (ratios (@value R (size payoffs) g) (is_cost g) c (entry R payoffs)) 0 levels.

(** This does not say that the nucleolus exists. *)
Definition bounds_claim g dom (lower upper : seq fraction) :=
  forall (R : realFieldType) (x : 'I_(size lower) -> R),
    is_nucleolus (value R g) (is_cost g) dom x ->
    forall i : 'I_(size lower), entry R lower i <= x i <= entry R upper i.
