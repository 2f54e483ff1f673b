(** Comparing lists that are sorted from largest to smallest. *)

From Exactnuc Require Import Prelude.
Local Open Scope ring_scope.

Section Leximax.
Variable R : realFieldType.
Implicit Types s t : seq R.

Definition less s t := (s < t :> seqlexi R)%O.

Lemma less_trans t s u : less s t -> less t u -> less s u.
Proof. exact: lt_trans. Qed.

Lemma lessP s t : size s = size t -> less s t <-> lexicographically_less s t.
Proof.
elim: s t => [|a s IH] [|b t] //=.
  by move=> _; split=> // -[k []]; rewrite ltxx.
case=> /IH {}IH; rewrite /less ltxi_cons; split.
  case: (ltgtP a b) => //= [ab _|-> /IH [k [eq_k lt_k]]]; first by exists 0%N.
  by exists k.+1; rewrite /= eq_k.
case=> -[|k] /= []; first by move=> _; case: (ltgtP a b).
by case=> -> eq_k lt_k; rewrite lexx; apply/IH; exists k.
Qed.

Lemma sort_down_sorted s : sorted >=%R (sort >=%R s).
Proof. by apply: sort_sorted => a b; apply: le_total. Qed.

Lemma sort_down_perm s t : perm_eq s t -> sort >=%R s = sort >=%R t.
Proof. by apply/perm_sortP; [apply: ge_total | apply: ge_trans | apply: ge_anti]. Qed.

Lemma count_sorted (p : pred R) s : count p (sort >=%R s) = count p s.
Proof. by apply/permP; rewrite perm_sort. Qed.

Lemma count_above_head a u s : path >=%R a s -> a < u -> count (>= u) (a :: s) = 0%N.
Proof.
move=> /(order_path_min ge_trans) /allP below au; apply/eqP; rewrite -leqn0 leqNgt -has_count.
apply/hasPn => b; rewrite inE /= -ltNge => /predU1P [-> //|/below ba].
exact: le_lt_trans au.
Qed.

Lemma less_by_counts m s t :
  sorted >=%R s -> sorted >=%R t ->
  (forall u, m <= u -> (count (>= u) s <= count (>= u) t)%N) ->
  (count (>= m) s < count (>= m) t)%N -> less s t.
Proof.
elim: s t => [|a s IH] [|b t] // down_s down_t fewer strictly.
have mb : m <= b by rewrite leNgt; apply: contraTN strictly => /(count_above_head down_t) ->.
rewrite /less ltxi_cons; case: (ltgtP a b) => //= [ba|ab].
  by have := fewer a (le_trans mb (ltW ba)); rewrite (count_above_head down_t ba) /= lexx.
apply: IH (path_sorted down_s) (path_sorted down_t) _ _.
  by move=> u /fewer; rewrite /= ab leq_add2l.
by move: strictly; rewrite /= ab ltn_add2l.
Qed.

(** f beats g if one value of g is above every value of f where the two differ. *)
Lemma less_by_witness (T : eqType) (rows : seq T) (f g : T -> R) w :
  w \in rows -> f w != g w -> (forall r, r \in rows -> f r != g r -> f r < g w) ->
  less (sort >=%R (map f rows)) (sort >=%R (map g rows)).
Proof.
move=> w_in differ below.
have fewer u (rs : seq T) :
    g w <= u -> {subset rs <= rows} -> (count (>= u) (map f rs) <= count (>= u) (map g rs))%N.
  move=> wu; elim: rs => //= r rs IH sub; apply: leq_add; last first.
    by apply: IH => q q_in; apply: sub; rewrite inE q_in orbT.
  have [-> //|/(below r (sub r (mem_head _ _))) lt] := eqVneq (f r) (g r).
  by rewrite leNgt (lt_le_trans lt wu).
apply: (@less_by_counts (g w)); rewrite ?sort_down_sorted //.
  by move=> u wu; rewrite !count_sorted; apply: fewer.
rewrite !count_sorted !count_map !(permP (perm_to_rem w_in)) /= lexx leNgt below //=.
by have := fewer _ (rem w rows) (lexx _) (@mem_rem _ _ _); rewrite !count_map.
Qed.

Section Mean.
Variables (J : finType) (P : {set J}).

Definition mean (f : J -> R) := (\sum_(p in P) f p) / #|P|%:R.

Variable p0 : J.
Hypothesis p0_in : p0 \in P.

Let card_pos : 0 < #|P|%:R :> R.
Proof. by rewrite ltr0n; apply/card_gt0P; exists p0. Qed.

Lemma mean_const f a : (forall p, p \in P -> f p = a) -> mean f = a.
Proof. by move=> e; rewrite /mean (eq_bigr _ e) sumr_const -[a *+ _]mulr_natr mulfK ?gt_eqF. Qed.

Lemma mean_lt f m p : (forall q, q \in P -> f q <= m) -> p \in P -> f p < m -> mean f < m.
Proof.
move=> le_m p_in lt_m; rewrite ltr_pdivr_mulr // mulr_natr -sumr_const !(bigD1 p p_in) /=.
by apply: ltr_le_add => //; apply: ler_sum => q /andP [/le_m].
Qed.

(** Strict convexity: the mean of functions that are not all the same beats one of them. *)
Lemma mean_less (T : finType) (rows : pred T) (f : J -> T -> R) p1 r1 :
  p1 \in P -> rows r1 -> f p1 r1 != f p0 r1 ->
  exists2 p, p \in P &
    less (sort >=%R [seq mean (f^~ r) | r <- enum rows]) (sort >=%R (map (f p) (enum rows))).
Proof.
move=> p1_in r1_in differ.
pose varies r := [exists q in P, f q r != f p0 r].
pose D (k : J * T) := [&& k.1 \in P, rows k.2 & varies k.2].
have D1 : D (p1, r1) by rewrite /D p1_in r1_in; apply/exists_inP; exists p1.
have [[p w] /and3P [/= p_in w_in w_varies] top] := arg_maxP (fun k => f k.1 k.2) D1.
have below r : rows r -> varies r -> mean (f^~ r) < f p w.
  move=> r_in r_varies.
  have le_top q : q \in P -> f q r <= f p w by move=> q_in; apply: (top (q, r)); apply/and3P.
  have [q q_in ne] := exists_inP r_varies; case: (ltgtP (f q r) (f p0 r)) ne => // lt _.
    by apply: (mean_lt le_top q_in); apply: lt_le_trans lt (le_top _ _).
  by apply: (mean_lt le_top p0_in); apply: lt_le_trans lt (le_top _ _).
exists p => //; apply: (@less_by_witness _ _ _ _ w); rewrite ?mem_enum ?lt_eqF ?below //.
move=> r; rewrite mem_enum => r_in ne; apply: below => //; apply: contraNT ne => /exists_inPn same.
by apply/eqP/mean_const => q /same/negPn/eqP ->; have /negPn/eqP := same p p_in.
Qed.

End Mean.
End Leximax.
