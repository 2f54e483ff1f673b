(** What it means for a claim about the nucleolus to be true. Theorems.v proves that every claim
    that the checker accepts is true in this sense.

    Notation: ['I_n] is {0, ..., n-1}, [~: S] is the complement of S, [#|S|] is its size, and
    [s`_k] is entry k of the list s, from 0. *)

From Coq Require Import BinNums BinPos.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint ssrZ.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

(** * The nucleolus of a game v on n players, over an ordered field R such as the reals *)

Inductive domain := Nonnegative | Imputation | Free.

Section Nucleolus.
Variables (R : realFieldType) (n : nat) (v : {set 'I_n} -> R) (cost : bool) (dom : domain).
Implicit Types (x y : 'I_n -> R) (S : {set 'I_n}).

Definition deficit x S := if cost then \sum_(i in S) x i - v S else v S - \sum_(i in S) x i.

Definition meets_bound x i : bool :=
  match dom with
  | Nonnegative => 0 <= x i
  | Imputation => if cost then x i <= v [set i] else v [set i] <= x i
  | Free => true
  end.

Definition in_domain x := \sum_i x i = v setT /\ forall i, meets_bound x i.

(** Every coalition but the empty one and that of all players. *)
Definition nontrivial S := (S != set0) && (S != setT).

(** Their deficits, from largest to smallest. *)
Definition deficits x := sort >=%R [seq deficit x S | S <- enum nontrivial].

Definition lexicographically_less (s t : seq R) :=
  exists k, take k s = take k t /\ s`_k < t`_k.

(** x is in the domain, and strictly beats every other vector there. *)
Definition is_nucleolus x :=
  in_domain x /\
  forall y, in_domain y -> (exists i, y i != x i) ->
    lexicographically_less (deficits x) (deficits y).

End Nucleolus.

(** * Games, as a certificate states them *)

Record fraction := Fraction { numerator : Z; denominator : positive }.

Inductive rule :=
| Weighted (weights : seq fraction) (quota : fraction)
| All (rules : seq rule)
| Any (rules : seq rule).

Inductive table_order := Binary | BySize.

Inductive game :=
| Voting (r : rule)
| Table (order : table_order) (values : seq fraction) (cost : bool)
| Bankruptcy (claims : seq fraction) (estate : fraction)
| Airport (costs : seq fraction)
| SpanningTree (distances : seq (seq fraction))
| Assignment (profits : seq (seq fraction)).

Definition is_cost g :=
  match g with Table _ _ cost => cost | Airport _ | SpanningTree _ => true | _ => false end.

Section Values.
Variables (R : realFieldType) (n : nat).
Implicit Types S : {set 'I_n}.

Definition number q : R := (int_of_Z (numerator q))%:~R / (Pos.to_nat (denominator q))%:R.
Definition entry (qs : seq fraction) (i : nat) : R := (map number qs)`_i.
Definition cell (matrix : seq (seq fraction)) (i j : nat) : R := entry (nth [::] matrix i) j.

Fixpoint wins S r : bool :=
  match r with
  | Weighted weights quota => number quota <= \sum_(i in S) entry weights i
  | All rules => all (wins S) rules
  | Any rules => has (wins S) rules
  end.

(** A table sorts the coalitions by these keys, as a dictionary sorts words. With the players
    numbered from 1, [Binary] is ∅, 1, 2, 12, 3, 13, 23, 123 and [BySize] is ∅, 1, 2, 3, 12, 13,
    23, 123. The members are in ascending order. *)
Definition key order S : seqlexi nat :=
  let members := [seq nat_of_ord i | i <- enum S] in
  match order with Binary => rev members | BySize => size members :: members end.

Definition position order S :=
  index S (sort (fun S T => (key order S <= key order T)%O) (enum {: {set 'I_n}})).

(** In a tree on S and the source, each member has a parent: a member, or [None] for the source.
    There is no cycle, so each group of members has a parent outside it. *)
Definition is_tree S (parent : {ffun 'I_n -> option 'I_n}) :=
  (parent @: S \subset None |: (Some @: S)) &&
  [forall T in powerset S, (T != set0) ==> ~~ (parent @: T \subset Some @: T)].

Definition tree_length distances S (parent : {ffun 'I_n -> option 'I_n}) :=
  \sum_(i in S) cell distances i.+1 (if parent i is Some j then j.+1 else 0).

(** A matching in S: disjoint pairs of one of the first r players and one of the rest. *)
Definition is_matching r S (M : {set 'I_n * 'I_n}) :=
  [forall e in M, [&& e.1 \in S, e.2 \in S, (e.1 < r <= e.2)%N &
                      [forall f in M, (e.1 == f.1) == (e.2 == f.2)]]].

Definition value g S : R :=
  match g with
  | Voting r => if wins S r then 1 else 0
  | Table order values _ => (0 :: map number values)`_(position order S)
  | Bankruptcy claims estate => Num.max 0 (number estate - \sum_(i in ~: S) entry claims i)
  | Airport costs => \big[Num.max/0]_(i in S) entry costs i
  | SpanningTree distances =>
      \big[Num.min/tree_length distances S [ffun=> None]]_(t | is_tree S t)
        tree_length distances S t
  | Assignment profits =>
      let r := size profits in
      \big[Num.max/0]_(M | is_matching r S M) \sum_(e in M) cell profits e.1 (e.2 - r)
  end.

End Values.

(** * The claim: these payoffs, one a player, are the nucleolus over every ordered field *)

Definition nucleolus_claim (g : game) (dom : domain) (payoffs : seq fraction) :=
  forall R : realFieldType,
    is_nucleolus (@value R (size payoffs) g) (is_cost g) dom (entry R payoffs).
