(** A vector that treats interchangeable players differently loses to one that does not: its mean
    over the permutations that keep its list. *)

From Exactnuc Require Import Prelude Leximax Rows.
From mathcomp Require Import fingroup perm ring.
Local Open Scope ring_scope.

Definition swap n (i j : 'I_n) (S : {set 'I_n}) := tperm i j @^-1: S.

Lemma in_swap n (i j k : 'I_n) S :
  (k \in swap i j S) = ((if k == i then j else if k == j then i else k) \in S).
Proof. by rewrite inE permE. Qed.

Section Swap.
Variables (n : nat) (i j : 'I_n).
Local Notation swap := (swap i j).

Lemma swapK : involutive swap.
Proof. by move=> S; apply/setP => k; rewrite !inE tpermK. Qed.

Lemma swap1 k : swap [set k] = [set tperm i j k].
Proof. by apply/setP => l; rewrite !inE (can2_eq (tpermK i j) (tpermK i j)). Qed.

Lemma big_swap (T : Type) (idx : T) (op : Monoid.com_law idx) (f : 'I_n -> T) S :
  \big[op/idx]_(k in swap S) f (tperm i j k) = \big[op/idx]_(k in S) f k.
Proof.
by rewrite [RHS](reindex_inj (@perm_inj _ (tperm i j))); apply: eq_bigl => k; rewrite inE.
Qed.

Lemma swap_fixed (T : Type) (f : 'I_n -> T) k : f i = f j -> f (tperm i j k) = f k.
Proof. by case: tpermP => // ->. Qed.

Lemma sum_swap (R : zmodType) (f : 'I_n -> R) S :
  f i = f j -> \sum_(k in swap S) f k = \sum_(k in S) f k.
Proof. by move=> e; rewrite -[RHS]big_swap; apply: eq_bigr => k _; rewrite swap_fixed. Qed.

End Swap.

Section Symmetry.
Variables (R : realFieldType) (n : nat) (v : {set 'I_n} -> R) (cost : bool).
Variables (dom : domain) (c : concept).
Hypothesis defined : always_defined c.
Implicit Types (x y : 'I_n -> R) (i j : 'I_n).

Definition interchangeable i j := forall S, v (swap i j S) = v S.

Section Pair.
Variables (i j : 'I_n) (x y : 'I_n -> R).
Hypotheses (alike : interchangeable i j) (swapped : forall k, y k = x (tperm i j k)).

Let deficit_swap S : deficit v cost y (swap i j S) = deficit v cost x S.
Proof. by rewrite !deficitE alike (eq_bigr _ (fun k _ => swapped k)) big_swap. Qed.

Lemma slack_swap k : slack v cost dom y k = slack v cost dom x (tperm i j k).
Proof. by rewrite /slack -deficit_swap swap1 tpermK swapped. Qed.

Lemma ratios_swap : ratios v cost c y = ratios v cost c x.
Proof.
pose h (r : row n) := (swap i j r.1, swap i j r.2).
have hK : involutive h by case=> S T; rewrite /h /= !swapK.
have same_divisor S : divisor v cost c (swap i j S) = divisor v cost c S.
  by case: c defined => //= _; rewrite card_preimset //; apply: perm_inj.
have same_row r : is_row c (h r) = is_row c r.
  rewrite /is_row /nontrivial /= (inj_eq (inv_inj (swapK i j))) !(inv_eq (swapK i j)).
  by rewrite /swap preimset0 preimsetT.
apply: sort_down_perm; set rows := enum _.
have shuffled : perm_eq rows (map h rows).
  apply: uniq_perm; rewrite ?(map_inj_uniq (inv_inj hK)) ?enum_uniq // => r.
  by rewrite -[r in RHS]hK (mem_map (inv_inj hK)) !mem_enum !inE same_row /= same_divisor.
apply: perm_trans (perm_map _ shuffled) _; rewrite -map_comp.
under eq_map do rewrite /= same_divisor /excess /= -preimsetC !deficit_swap.
exact: perm_refl.
Qed.

End Pair.

Section Mean.
Variable y : 'I_n -> R.
Hypothesis inside : in_domain v cost dom y.

Let moved (p : {perm 'I_n}) k := y (p k).
Let P := [set p | [forall k, 0 <= slack v cost dom (moved p) k] &
                  ratios v cost c (moved p) == ratios v cost c y].
Let z k := mean P (moved^~ k).

Let one_in : 1%g \in P.
Proof.
have same : moved 1%g =1 y by move=> k; rewrite /moved perm1.
rewrite inE (eq_ratios _ _ _ same) eqxx andbT; apply/forallP => k.
by rewrite (slack_shift _ _ _ y) same subrr mulr0 addr0 -meets_boundE; case: inside.
Qed.

Let closed i j p : interchangeable i j -> p \in P -> (tperm i j * p)%g \in P.
Proof.
move=> alike; have swapped k : moved (tperm i j * p)%g k = moved p (tperm i j k).
  by rewrite /moved permM.
rewrite !inE (ratios_swap alike swapped) => /andP [/forallP ok ->]; rewrite andbT.
by apply/forallP => k; rewrite (slack_swap alike swapped).
Qed.

Let mean_affine (f : {perm 'I_n} -> R) a b : mean P (fun p => a + b * f p) = a + b * mean P f.
Proof.
rewrite {1}/mean big_split /= mulrDl -mulr_sumr -mulrA; congr (_ + _).
exact: (mean_const one_in).
Qed.

Let mean_sum (A : pred 'I_n) : \sum_(k | A k) z k = mean P (fun p => \sum_(k | A k) moved p k).
Proof. by rewrite -mulr_suml exchange_big. Qed.

Let total_moved p : \sum_k moved p k = \sum_k y k.
Proof. by rewrite [RHS](reindex_inj (@perm_inj _ p)). Qed.

Let total_mean : \sum_k z k = \sum_k y k.
Proof. by rewrite mean_sum; apply: (mean_const one_in). Qed.

Let mean_inside : in_domain v cost dom z.
Proof.
split=> [|k]; first by rewrite total_mean; case: inside.
rewrite meets_boundE (slack_shift _ _ _ (fun=> 0)) subr0 -mean_affine divr_ge0 ?ler0n //.
apply: sumr_ge0 => p.
by rewrite inE => /andP [/forallP /(_ k)]; rewrite (slack_shift _ _ _ (fun=> 0)) subr0.
Qed.

Let mean_symmetric i j : interchangeable i j -> z i = z j.
Proof.
move=> alike; congr (_ / _); rewrite (reindex_inj (mulgI (tperm i j))) /=.
apply: eq_big => p; last by rewrite /moved permM tpermL.
by apply/idP/idP => /(closed alike) //; rewrite mulgA tperm2 mul1g.
Qed.

Let mean_ratio r d : is_row c r ->
  excess v cost c z r / d = mean P (fun p => excess v cost c (moved p) r / d).
Proof.
move=> /row_well_formed ok.
have affine x : \sum_k x k = \sum_k y k -> excess v cost c x r / d =
    (excess v cost c y r + sign R cost * paid y r) / d + (- sign R cost / d) * paid x r.
  by move=> total; rewrite (excess_shift _ _ total ok); move: (d^-1) => e; ring.
rewrite affine // {1}/mean (eq_bigr _ (fun p _ => affine _ (total_moved p))) -/(mean _ _).
by rewrite mean_affine /paid !mean_sum /mean sumrB mulrBl.
Qed.

Lemma symmetric_rival i j : interchangeable i j -> y i != y j ->
  exists z, [/\ in_domain v cost dom z, forall k l, interchangeable k l -> z k = z l &
                beats v cost c z y].
Proof.
move=> alike differ; exists z; split=> //.
pose r : row n := ([set i], set0); pose rows := [pred r | is_row c r & 0 < divisor v cost c r.1].
have r_row : is_row c r.
  have some : [set i] != set0 by apply/set0Pn; exists i; rewrite inE.
  have few : [set i] != setT by apply: contraNneq differ => /setP /(_ j) /[!inE] /eqP ->.
  by rewrite /is_row /nontrivial /= some few eqxx; case: c.
have pos := divisor_pos v cost defined r_row.
pose f p (r : row n) := excess v cost c (moved p) r / divisor v cost c r.1.
have [||p] := @mean_less _ _ _ _ one_in _ rows f _ r (closed alike one_in).
- by rewrite /= r_row.
- rewrite /f (inj_eq (mulIf _)) ?invr_eq0 ?(gt_eqF pos) //.
  rewrite (@excess_shift _ _ _ _ _ (moved 1%g)) ?total_moved ?row_well_formed //.
  rewrite -subr_eq0 addrC addKr oppr_eq0 mulf_neq0 //.
    by rewrite /sign; case: cost; rewrite ?oppr_eq0 oner_eq0.
  by rewrite /paid /= !big_set1 !big_set0 !subr0 /moved mulg1 perm1 tpermL subr_eq0 eq_sym.
rewrite inE /beats => /andP [_ /eqP <-]; congr (less (sort _ _) _).
by apply/eq_in_map => q; rewrite mem_enum => /andP [q_row _]; rewrite mean_ratio.
Qed.

End Mean.
End Symmetry.
