(** Excesses and bounds are affine, and a rival that does not lose cannot raise a tight row. *)

From Exactnuc Require Import Prelude Leximax.
From mathcomp Require Import ring.
Local Open Scope ring_scope.

Section Rows.
Variables (R : realFieldType) (n : nat) (v : {set 'I_n} -> R) (cost : bool).
Variables (dom : domain) (c : concept).
Implicit Types (x y : 'I_n -> R) (r : row n) (S : {set 'I_n}).

Definition sign : R := if cost then -1 else 1.

Lemma deficitE x S : deficit v cost x S = sign * (v S - \sum_(i in S) x i).
Proof. by rewrite /deficit /sign; case: cost; ring. Qed.

Lemma sum_complement x S : \sum_(i in ~: S) x i = \sum_i x i - \sum_(i in S) x i.
Proof. by rewrite [\sum_i x i](bigID (mem S)) addrC addKr; apply: eq_bigl => i; rewrite inE. Qed.

(** What x pays to the row's vector. *)
Definition paid x r := \sum_(i in r.1) x i - \sum_(i in r.2) x i.

Definition well_formed r := if c is Modiclus then true else r.2 == set0.

Lemma row_well_formed r : is_row c r -> well_formed r.
Proof. by rewrite /is_row /well_formed; case: c => // /andP []. Qed.

Lemma excess_shift x y r : \sum_i y i = \sum_i x i -> well_formed r ->
  excess v cost c y r = excess v cost c x r - sign * (paid y r - paid x r).
Proof.
rewrite /excess /paid /well_formed !deficitE !sum_complement => ->.
by case: c => [||||||_]; try move=> /eqP ->; rewrite ?big_set0; field.
Qed.

(** How far a player is inside the bound. *)
Definition slack x i :=
  match dom with Nonnegative => x i | Imputation => - deficit v cost x [set i] | Free => 0 end.

Definition inward : R := match dom with Nonnegative => 1 | Imputation => sign | Free => 0 end.

Lemma meets_boundE x i : meets_bound v cost dom x i = (0 <= slack x i).
Proof.
rewrite /meets_bound /slack /deficit big_set1; case: dom; rewrite ?lexx //.
by case: cost; rewrite opprB subr_ge0.
Qed.

Lemma slack_shift x y i : slack y i = slack x i + inward * (y i - x i).
Proof. by rewrite /slack /inward !deficitE !big_set1; case: dom; ring. Qed.

Definition beats x y := less (ratios v cost c x) (ratios v cost c y).

Lemma beatsP x y : beats x y <-> lexicographically_less (ratios v cost c x) (ratios v cost c y).
Proof. by apply: lessP; rewrite !size_sort !size_map. Qed.

Lemma eq_ratios x y : x =1 y -> ratios v cost c x = ratios v cost c y.
Proof.
move=> same; congr sort; apply: eq_map => r.
by rewrite /excess !deficitE !(eq_bigr _ (fun i _ => same i)).
Qed.

(** If y agrees with x on the rows above e, and x does not beat it, then y keeps the rest to e. *)
Lemma rival_capped x y e w :
  ~~ beats x y -> feasible v cost dom c y ->
  (forall r, is_row c r -> divisor v cost c r.1 * e < excess v cost c x r ->
     excess v cost c y r = excess v cost c x r) ->
  is_row c w -> 0 <= divisor v cost c w.1 ->
  excess v cost c y w <= Num.max (excess v cost c x w) (divisor v cost c w.1 * e).
Proof.
move=> unbeaten [_ flat] agree w_row; rewrite le_eqVlt => /predU1P [zero|pos].
  by rewrite -zero mul0r le_maxr flat ?orbT.
rewrite leNgt lt_maxl; apply: contra unbeaten => /andP [worse above].
apply: (@less_by_witness _ _ _ _ _ w); first by rewrite mem_enum inE w_row.
  by rewrite lt_eqF // ltr_pmul2r ?invr_gt0.
move=> r; rewrite mem_enum => /andP [r_row r_pos] differ.
apply: (@le_lt_trans _ _ e); last by rewrite ltr_pdivl_mulr // mulrC.
by rewrite ler_pdivr_mulr // mulrC leNgt; apply: contra differ => /(agree r r_row) ->.
Qed.

(** The concepts whose divisors are positive in every game. *)
Definition always_defined := match c with Proportional | Disruption => false | _ => true end.

Lemma divisor_pos r : always_defined -> is_row c r -> 0 < divisor v cost c r.1.
Proof.
rewrite /always_defined /is_row /divisor; case: c => //= _;
  rewrite ?ltr01 // => /andP [/andP [some _] _].
by rewrite ltr0n card_gt0.
Qed.

Lemma feasible_in_domain x : always_defined -> in_domain v cost dom x -> feasible v cost dom c x.
Proof. by move=> ok inside; split=> // r /(divisor_pos ok) /[swap] ->; rewrite ltxx. Qed.

End Rows.

Section Plain.
Variables (R : realFieldType) (n : nat) (v : {set 'I_n} -> R) (cost : bool).

Lemma rows_of_coalitions c : c <> Modiclus ->
  perm_eq (enum (@is_row n c)) [seq (S, set0) | S <- enum (@nontrivial n)].
Proof.
move=> single; apply: uniq_perm; rewrite ?enum_uniq //.
  by rewrite map_inj_uniq ?enum_uniq // => S T [].
case=> S T; rewrite mem_enum -[LHS]/(is_row c (S, T)).
have -> : is_row c (S, T) = nontrivial S && (T == set0) by case: c single.
apply/andP/mapP => [[ok /eqP ->]|[U]]; first by exists S; rewrite ?mem_enum.
by rewrite mem_enum => ok [-> ->].
Qed.

Lemma ratios_plain x : ratios v cost Nucleolus x = deficits v cost x.
Proof.
apply: sort_down_perm; rewrite (@eq_enum _ _ (is_row Nucleolus)); last first.
  by move=> r; rewrite inE /= ltr01 andbT.
apply: perm_trans (perm_map _ (rows_of_coalitions _)) _ => //.
by rewrite -map_comp; under eq_map do rewrite /= divr1.
Qed.

Lemma solution_plain dom x : is_solution v cost dom Nucleolus x -> is_nucleolus v cost dom x.
Proof.
case=> _ [inside _] best; split=> // y y_in differ; rewrite -!ratios_plain.
by apply: best => //; apply: feasible_in_domain.
Qed.

End Plain.
