(** Where a tree is positive, as systems of integer inequalities on a coalition's bits. *)

From Exactnuc Require Import Prelude Fractions Vectors Coalitions Trees.
Local Open Scope Z_scope.

Implicit Types (bs : seq bool) (items rows : seq vector).

(** An inequality is a constant and one coefficient a player. Their sum must be at least 0. *)
Definition system := seq vector.
Definition holds bs (c : vector) := 0 <=? dot (ones (true :: bs)) c.

Definition inequality (strict : bool) (f : form) := vsub (scaled f) [:: if strict then 1 else 0].

Fixpoint systems strict t : seq system :=
  match t with
  | Linear f => [:: [:: inequality strict f]]
  | Branch test yes no =>
      map (cons (inequality false test)) (systems strict yes) ++
      map (cons (inequality true (form_scale (fopp f1) test))) (systems strict no)
  end.

(** Turned on its side, a system has one item a player, and the members' items must add up to the
    needs or more. *)
Definition needs (cs : system) := [seq - head 0 c | c <- cs].

Fixpoint columns (n : nat) rows :=
  if n is k.+1 then map (head 0) rows :: columns k (map behead rows) else [::].

Fixpoint sums items : seq vector :=
  if items is item :: rest then sums rest ++ map (vadd item) (sums rest) else [:: [::]].

Definition reach y items := foldr (fun item s => Z.max 0 (dot y item) + s) 0 items.

Lemma sums_ind (P : vector -> Prop) items :
  P [::] -> (forall item s, item \in items -> P s -> P (vadd item s)) ->
  forall s, s \in sums items -> P s.
Proof.
move=> none; elim: items => [_ s /[!inE] /eqP -> //|item items IH more s] /=.
have {}IH : forall s, s \in sums items -> P s.
  by apply: IH => a b a_in; apply: more; rewrite inE a_in orbT.
by rewrite mem_cat => /orP [/IH //|/mapP [r /IH ok ->]]; apply: more (mem_head _ _) ok.
Qed.

Lemma reachP items s : s \in sums items -> forall y, dot y s <= reach y items.
Proof.
move=> + y; elim: items s => [s /[!inE] /eqP ->|item items IH s] /=; first by rewrite dotC.
by rewrite mem_cat => /orP [/IH|/mapP [r /IH + ->]]; rewrite ?dot_vadd; lia.
Qed.

Lemma sums_perm items others : perm_eq items others -> perm_eq (sums items) (sums others).
Proof.
have front a item b p : count p (sums (a ++ item :: b)) = count p (sums (item :: a ++ b)).
  elim: a p => // first a IH p /=; rewrite !(count_cat, count_map, IH) addnACA;
    congr (_ + (_ + _))%N.
  by apply: eq_count => s /=; rewrite !vaddA (vaddC first).
elim: items others => [|item items IH] others same; first by rewrite perm_sym in same;
  rewrite (perm_nilP same).
have item_in : item \in others by rewrite -(perm_mem same) mem_head.
case/splitPr: item_in same => a b; rewrite perm_sym -cat1s perm_catCA /= perm_cons perm_sym.
by move=> /IH /permP same; apply/permP => p; rewrite front /= !count_cat !count_map !same.
Qed.

Definition total_of items bs := foldr vadd [::] (mask bs items).

Lemma sums_columns n rows : sums (columns n rows) = map (total_of (columns n rows)) (masks n).
Proof. by elim: n rows => //= n IH rows; rewrite IH map_cat -!map_comp. Qed.

Lemma total_columns rows bs j :
  (total_of (columns (size bs) rows) bs).[j] = dot (ones bs) (nth [::] rows j).
Proof.
elim: bs rows => [|b bs IH] rows; first by rewrite nth_nil.
have heads :
  (map (head 0) rows).[j] = (nth [::] rows j).[0%N] by elim: rows j {IH} => [|r ? ?] [|j] //=.
have tails : nth [::] (map behead rows) j = behead (nth [::] rows j).
  by elim: rows j {IH heads} => [|r ? ?] [|j] //=.
rewrite dot_cons -tails -IH -heads /total_of.
by case: b; rewrite ?Z.mul_1_l //= nth_vadd.
Qed.

Lemma holds_needs bs cs :
  reflect (forall j, (needs cs).[j] <= dot (ones bs) (nth [::] (map behead cs) j))
    (all (holds bs) cs).
Proof.
have one c : holds bs c = (- head 0 c <=? dot (ones bs) (behead c)).
  by rewrite /holds (dot_cons 1 (ones bs)) nth0; lia.
elim: cs => [|c cs IH] /=; first by constructor => j; rewrite !nth_nil dotC.
rewrite one; apply: (iffP andP) => [[/Z.leb_le first /IH later] [|j] //=|ok].
by split; [apply/Z.leb_le/(ok 0%N) | apply/IH => j; apply: (ok j.+1)].
Qed.

Local Open Scope ring_scope.

Section Meaning.
Variables (R : realFieldType) (n : nat) (S : {set 'I_n}).

Definition exceeds (strict : bool) (a b : R) := if strict then b < a else b <= a.

Lemma inequalityE strict f :
  holds (bits S) (inequality strict f) = exceeds strict (number R (apply_form (bits S) f)) 0.
Proof.
have := fsum_scaled R (true :: bits S) f; rewrite /holds dot_vsub (dot_unit _ 0) -/(apply_form _ _).
move: (dot _ _) => z scale; have pos := integer_pos R (common_pos f).
rewrite /exceeds ltNge -(pmulr_rle0 _ pos) -(pmulr_rge0 _ pos) -scale -(integer0 R) !integer_le.
by rewrite [nth _ _ _]/=; case: strict; lia.
Qed.

Lemma systemsE strict t : count (all (holds (bits S))) (systems strict t) =
  exceeds strict (number R (eval (bits S) t)) 0.
Proof.
elim: t => [f|test yes IHyes no IHno]; first by rewrite /= inequalityE andbT addn0.
have guard c l : count (all (holds (bits S))) (map (cons c) l) =
    if holds (bits S) c then count (all (holds (bits S))) l else 0%N.
  by elim: l => [|cs l /= ->]; case: (holds _ c).
rewrite branchE /= count_cat !guard !inequalityE form_scaleE foppE f1E mulN1r /= oppr_gt0.
by case: leP; rewrite ?addn0.
Qed.

End Meaning.
