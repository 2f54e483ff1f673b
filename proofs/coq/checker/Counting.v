(** Counting the solutions of a system, one player at a time.

    A state is a vector of needs and the number of ways to arrive at it. Unverified code suggests
    mixes of the needs, and a state is dropped if one of them is out of reach. *)

From Exactnuc Require Import Prelude Vectors Coalitions Systems.
Local Open Scope Z_scope.

Definition state := (vector * Z)%type.
Implicit Types (items : seq vector) (states : seq state) (t : vector).

(** From the items left and the states, the mixes to try; or nothing, to give up. *)
Definition pruner := seq vector -> seq state -> option (seq vector).

(** A need below the least sum may as well be that sum, and then more states coincide. *)
Definition least items := foldr (fun item => vadd (map (Z.min 0) item)) [::] items.

Fixpoint raise t floor :=
  match t, floor with a :: t, b :: floor => Z.max a b :: raise t floor | _, _ => t end.

Fixpoint compare_needs t u :=
  match t, u with
  | a :: t, b :: u => if a =? b then compare_needs t u else if a <? b then Lt else Gt
  | [::], [::] => Eq
  | _, _ => Lt
  end.

Definition in_order (a b : state) := if compare_needs a.1 b.1 is Gt then false else true.

Definition gather (a : state) states :=
  if states is b :: rest then
    if compare_needs a.1 b.1 is Eq then (a.1, a.2 + b.2) :: rest else a :: states
  else [:: a].

Definition tidy states :=
  foldr gather [::] (if sorted in_order states then states else sort in_order states).

Definition arrive (limits : seq (vector * Z)) floor item states :=
  pmap (fun a : state => let t := vsub a.1 item in
          if all (fun l => dot l.1 t <=? l.2) limits then Some (raise t floor, a.2) else None)
    states.

Fixpoint tally (prune : pruner) items states : option Z :=
  if items is item :: rest then
    if prune rest states is Some mixes then
      let move := arrive [seq (y, reach y rest) | y <- mixes & all (Z.leb 0) y] (least rest) in
      tally prune rest (tidy (merge in_order (move [::] states) (move item states)))
    else None
  else Some (foldr (fun a s => if vle a.1 [::] then a.2 + s else s) 0 states).

(** Few states arise while the large items go first. *)
Fixpoint heavier (u w : vector) :=
  match u, w with
  | a :: u, b :: w => if Z.abs a =? Z.abs b then heavier u w else Z.abs b <? Z.abs a
  | _, _ => true
  end.

Definition solutions prune n (cs : system) :=
  tally prune (sort heavier (columns n (map behead cs))) [:: (needs cs, 1)].

Definition ways items t := Z.of_nat (count (vle t) (sums items)).
Definition all_ways items states := foldr (fun a s => a.2 * ways items a.1 + s) 0 states.

Lemma all_ways_cat items a b : all_ways items (a ++ b) = all_ways items a + all_ways items b.
Proof. by elim: a => //= ? ? ->; lia. Qed.

Lemma all_ways_perm items a b : perm_eq a b -> all_ways items a = all_ways items b.
Proof. by apply: catCA_perm_subst => ? ? ?; rewrite !all_ways_cat; lia. Qed.

Lemma all_ways_tidy items states : all_ways items (tidy states) = all_ways items states.
Proof.
have same t u : compare_needs t u = Eq -> t = u.
  by elim: t u => [|a t IH] [|b u] //=; case: Z.eqb_spec => [-> /IH ->|_] //; case: ifP.
have gathered l : all_ways items (foldr gather [::] l) = all_ways items l.
  elim: l => //= a l <-; case: (foldr _ _ _) => //= b rest.
  by case order: (compare_needs _ _) => //=; rewrite (same _ _ order); lia.
by rewrite gathered; case: ifP => // _; apply: all_ways_perm; rewrite perm_sort.
Qed.

Lemma ways_raise items t : ways items (raise t (least items)) = ways items t.
Proof.
congr Z.of_nat; apply: eq_in_count => s s_in.
have floor j : (least items).[j] <= s.[j].
  elim: items s s_in => [s /[!inE] /eqP ->|item items IH s] /=; first by lia.
  have low : (map (Z.min 0) item).[j] = Z.min 0 item.[j] by elim: item j {IH} => [|? ? ?] [|j] //=.
  by rewrite mem_cat nth_vadd low => /orP [/IH|/mapP [r /IH + ->]]; rewrite ?nth_vadd; lia.
have between u j : t.[j] <= (raise t u).[j] <= Z.max t.[j] u.[j].
  by elim: t u j => [|a t IH] [|b u] [|j] //=; lia.
by apply/vleP/vleP => le j; have := le j; have := floor j; have := between (least items) j; lia.
Qed.

Lemma all_ways_arrive mixes rest item states :
  all_ways rest
    (arrive [seq (y, reach y rest) | y <- mixes & all (Z.leb 0) y] (least rest) item states)
  = all_ways rest [seq (vsub a.1 item, a.2) | a <- states].
Proof.
elim: states => //= a states <-; case: ifPn => /= [_|]; first by rewrite ways_raise.
rewrite all_map => /allPn [y]; rewrite mem_filter => /andP [pos _] /= far.
rewrite /ways (@eq_in_count _ _ pred0) ?count_pred0; first by lia.
by move=> s /reachP /(_ y) near; apply/negP => /(dot_monotone pos); lia.
Qed.

Lemma tallyE prune items states k : tally prune items states = Some k -> k = all_ways items states.
Proof.
elim: items states => [|item rest IH] states /=.
  by case=> <-; elim: states => //= a states ->; rewrite /ways /=; case: ifP; lia.
case: (prune _ _) => // mixes /IH ->.
rewrite all_ways_tidy (all_ways_perm _ (permEl (perm_merge _ _ _))) all_ways_cat !all_ways_arrive.
elim: states => //= a states <-.
suff -> : ways (item :: rest) a.1 = ways rest (vsub a.1 [::]) + ways rest (vsub a.1 item) by lia.
rewrite /ways /= count_cat count_map Nat2Z.inj_add.
by congr (Z.of_nat _ + Z.of_nat _); apply: eq_count => s /=; apply/vleP/vleP => le j; have := le j;
  rewrite nth_vsub ?nth_vadd ?nth_nil; lia.
Qed.

Lemma solutionsE prune n cs k :
  solutions prune n cs = Some k -> k = Z.of_nat (count (fun bs => all (holds bs) cs) (masks n)).
Proof.
move=> /tallyE ->; rewrite /all_ways /foldr Z.mul_1_l Z.add_0_r; congr Z.of_nat.
rewrite (permP (sums_perm (permEl (perm_sort _ _)))) sums_columns count_map.
apply: eq_in_count => bs; rewrite mem_masks => /eqP <- /=.
by apply/vleP/holds_needs => le j; have := le j; rewrite total_columns.
Qed.
