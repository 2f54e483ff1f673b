(** The whole proof of the payoffs. *)

From Exactnuc Require Import Prelude Leximax Rows Symmetry Fractions Vectors Span Coalitions Games
  Search Excesses Maximal Steps.
Local Open Scope ring_scope.

(** Groups of symmetric players are given as pairs. *)
Record proof := Proof_of { version2 : bool; pairs : seq (nat * nat); steps : seq step }.

Definition first_span n (pairs : seq (nat * nat)) :=
  foldl extend (nothing n)
    (rcons [seq vsub (unit_vector p.1 1%Z) (unit_vector p.2 1%Z) | p <- pairs]
      (ones (nseq n true))).

(** Every condition but the last. It returns L. *)
Definition narrow search g s o p :=
  let n := players s in
  let everyone := nseq n true in
  need feq (fsum everyone (point s)) (worth (values s) everyone) as Total in 0;
  need all (fun i => fle f0 (fslack s i)) (iota 0 n) as Bounds in 0;
  need all (fun q => [&& always_defined (judged_by s), q.1 < n, q.2 < n &
                         alike n g (values s) q.1 q.2]%N) (pairs p) as SymmetricGame in 0;
  need all (fun q => same_entry (point s) q.1 q.2) (pairs p) as SymmetricPayoffs in 0;
  ask defined s o as Defined in 0;
  check_steps search s o (version2 p) 1 (first_span n (pairs p)) (steps p).

Section Meaning.
Variables (R : realFieldType) (n : nat) (g : game) (dom : domain) (c : concept) (x : seq fraction).
Local Notation s := (setting_of n g dom c x).
Local Notation v := (@value R n g).
Local Notation cost := (is_cost g).
Local Notation z := (fun i : 'I_n => entry R x i).

Definition symmetric_on p (y : 'I_n -> R) :=
  [forall i : 'I_n, forall j : 'I_n, ((i : nat, j : nat) \in pairs p) ==> (y i == y j)].

Lemma narrowP search o p L : faithful R n g dom c x o -> narrow search g s o p = Passes L ->
  [/\ forall r, is_row c r -> 0 <= divisor v cost c r.1,
      feasible v cost dom c z,
      forall y, feasible v cost dom c y -> ~~ symmetric_on p y ->
        exists w, [/\ feasible v cost dom c w, symmetric_on p w & beats v cost c w y] &
      forall y, feasible v cost dom c y -> symmetric_on p y -> ~~ beats v cost c z y ->
        rival g dom c x o y /\ settled (gain g x y) L].
Proof.
move=> ok; rewrite /narrow [players _]/= bitsT (feqE R) fsumE worthE (eq_bigl _ _ (@in_setT _)).
case: eqP => // total; case: allP => // bounds; case: allP => // alike; case: allP => // equal.
case rows: defined => [[]|] // checked; have {}rows := definedP ok rows.
have divisors r : is_row c r -> 0 <= divisor v cost c r.1 by case/rows.
split=> //.
- split=> [|r /rows [] //]; split=> // i.
  by rewrite meets_boundE -(fslackE R g dom c) -(f0E R) -fleE bounds // mem_iota ltn_ord.
- move=> y [y_in _] /forallPn [i /forallPn [j]]; rewrite negb_imply => /andP [/alike].
  case/and4P =>
    always _ _ /(alikeP R) same /(symmetric_rival always y_in same) [w [w_in even wins]].
  exists w; split=> //; first exact: feasible_in_domain.
  apply/forallP => k; apply/forallP => l; apply/implyP => /alike /and4P [_ _ _ /(alikeP R)].
  by move=> /even ->.
move=> y y_ok even unbeaten.
have y_rival : rival g dom c x o y by split=> //; rewrite total; case: y_ok => -[].
split=> //; apply: (check_stepsP y_rival _ checked);
  apply: settled_extend (settled_nothing _) _ => u.
rewrite mem_rcons => /predU1P [->|/mapP [[i j] q_in ->]].
  by rewrite bitsT along_ones !(eq_bigl _ _ (@in_setT _)) (rival_total y_rival) subrr mulr0.
have /and4P [_ /= i_lt j_lt _] := alike _ q_in.
rewrite along_vsub (along_unit _ (Ordinal i_lt)) (along_unit _ (Ordinal j_lt)) /gain /= !entryE.
have := equal _ q_in; rewrite /same_entry (feqE R) => /eqP /= ->.
by have /forallP /(_ (Ordinal j_lt)) /implyP /(_ q_in) /eqP -> :=
  forallP even (Ordinal i_lt); rewrite subrr.
Qed.

Lemma narrow_complete search o p :
  faithful R n g dom c x o -> narrow search g s o p = Passes [::] -> is_solution v cost dom c z.
Proof.
move=> ok /(narrowP ok) [divisors z_ok evened agrees]; split=> // y y_ok [i differ]; apply/beatsP.
have same w : feasible v cost dom c w -> symmetric_on p w -> ~~ beats v cost c z w -> w =1 z.
  move=> w_ok even /(agrees w w_ok even) [_ /settled_complete zero] k; apply/eqP.
  have /eqP := zero k; rewrite mulf_eq0 subr_eq0 /sign.
  by case: cost; rewrite ?oppr_eq0 oner_eq0.
have [even|/(evened y y_ok) [w [w_ok even wins]]] := boolP (symmetric_on p y).
  by apply: contraNT differ => /(same y y_ok even) ->.
have [first|/(same w w_ok even) w_is] := boolP (beats v cost c z w); first exact: less_trans wins.
by rewrite /beats -(eq_ratios _ _ _ w_is).
Qed.

End Meaning.
