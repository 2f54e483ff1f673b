(** The space L, kept as a list of vectors that span its orthogonal complement. *)

From Exactnuc Require Import Prelude Fractions Vectors.
From mathcomp Require Import ring.
Local Open Scope Z_scope.

Definition span := seq vector.
Implicit Types (L : span) (u : vector).

Definition inside L u := all (fun k => dot u k =? 0) L.

Definition nothing (n : nat) : span := [seq unit_vector j 1 | j <- iota 0 n].

Definition shrink u := let g := foldr Z.gcd 0 u in [seq a / g | a <- u].

(** One step of Gaussian elimination. *)
Fixpoint extend L u : span :=
  if L is pivot :: rest then
    let p := dot u pivot in
    if p =? 0 then pivot :: extend rest u
    else [seq let a := dot u k in
              if a =? 0 then k else shrink (vsub (vscale p k) (vscale a pivot)) | k <- rest]
  else [::].

(** One vector that tells which vectors with entries from -1 to 1 lie in L. *)
Definition norm u := foldr (fun a s => Z.abs a + s) 0 u.
Definition label L := foldr (fun k r => vadd k (vscale (norm k + 1) r)) [::] L.

Lemma labelP L u : (forall j, Z.abs u.[j] <= 1) -> dot u (label L) = 0 -> inside L u.
Proof.
move=> small; have bounded k : Z.abs (dot u k) <= norm k.
  rewrite dotC; elim: k u small => // a k IH u small; rewrite dot_cons /=.
  suff : Z.abs (dot k (behead u)) <= norm k by have := small 0%N; rewrite /=; nia.
  by apply: IH => j; rewrite nth_behead.
elim: L => //= k L IH; rewrite dot_vadd dot_vscale => zero.
have rest : dot u (label L) = 0 by have := bounded k; nia.
by rewrite IH //; nia.
Qed.

Lemma shrinkP u k : dot u (shrink k) = 0 -> dot u k = 0.
Proof.
suff : k = vscale (foldr Z.gcd 0 k) (shrink k) by move=> + zero => ->; rewrite dot_vscale; lia.
rewrite /vscale -map_comp map_id_in // => a a_in /=; set g := foldr _ _ _.
have [b ->] : (g | a).
  rewrite {}/g; elim: k a_in => //= b k IH /predU1P [->|/IH]; first exact: Z.gcd_divide_l.
  exact/Z.divide_trans/Z.gcd_divide_r.
by clearbody g; case: (Z.eq_dec g 0) => [->|nonzero]; [lia | rewrite Z.div_mul // Z.mul_comm].
Qed.

(** A vector of the larger space is a multiple of u away from the smaller one. *)
Lemma extendP L u w : inside (extend L u) w ->
  exists a b, a <> 0 /\ inside L (vsub (vscale a w) (vscale b u)).
Proof.
have mix a b k : dot (vsub (vscale a w) (vscale b u)) k = a * dot w k - b * dot u k.
  by rewrite dotC dot_vsub !dot_vscale !(dotC k).
elim: L => [|pivot L IH] /=; first by exists 1, 0.
case: Z.eqb_spec => [zero /andP [w0 /IH [a [b [a0 rest]]]]|p0].
  by exists a, b; rewrite rest mix; lia.
rewrite {1}/inside all_map => rest; exists (dot u pivot), (dot w pivot); split=> //.
apply/andP; split; first by rewrite mix; lia.
apply: sub_all rest => k /= /Z.eqb_eq; rewrite mix; case: Z.eqb_spec => [|_ /shrinkP]; first by lia.
by rewrite dot_vsub !dot_vscale; lia.
Qed.

Local Open Scope ring_scope.

Section Meaning.
Variables (R : realFieldType) (n : nat) (d : 'I_n -> R).

Definition along u := \sum_(i < n) integer R u.[i]%Z * d i.

Lemma along_vadd u w : along (vadd u w) = along u + along w.
Proof. by rewrite -big_split; apply: eq_bigr => i _; rewrite nth_vadd integerD mulrDl. Qed.

Lemma along_vsub u w : along (vsub u w) = along u - along w.
Proof. by rewrite -sumrB; apply: eq_bigr => i _; rewrite nth_vsub integerD integerN mulrBl. Qed.

Lemma along_vscale k u : along (vscale k u) = integer R k * along u.
Proof. by rewrite mulr_sumr; apply: eq_bigr => i _; rewrite nth_vscale integerM mulrA. Qed.

Lemma along_nil : along [::] = 0.
Proof. by apply: big1 => i _; rewrite nth_nil mul0r. Qed.

Lemma along_unit (i : 'I_n) a : along (unit_vector i a) = integer R a * d i.
Proof.
rewrite /along (bigD1 i) //= nth_unit eqxx big1 ?addr0 // => j /negPf differ.
by rewrite nth_unit val_eqE differ mul0r.
Qed.

(** d is orthogonal to L. *)
Definition settled L := forall u, inside L u -> along u = 0.

Lemma settled_nothing : settled (nothing n).
Proof.
move=> u; rewrite /inside all_map => /allP zero; apply: big1 => i _.
suff -> : u.[i]%Z = 0%Z by rewrite mul0r.
by have := zero i; rewrite mem_iota ltn_ord /= dot_unit; lia.
Qed.

Lemma settled_extend L us :
  settled L -> (forall u, u \in us -> along u = 0) -> settled (foldl extend L us).
Proof.
elim: us L => //= u us IH L old new; apply: IH => [w|w w_in]; last by rewrite new // inE w_in orbT.
case/extendP => a [b [a0 /old /eqP]]; rewrite along_vsub !along_vscale (new u) ?mem_head //.
by rewrite mulr0 subr0 mulf_eq0 (integer_eq R a 0%Z) => /orP [/Z.eqb_eq|/eqP].
Qed.

Lemma settled_complete i : settled [::] -> d i = 0.
Proof. by move=> /(_ (unit_vector i 1%Z) isT); rewrite along_unit mul1r. Qed.

End Meaning.
