(** Coalitions as lists of bits, and sums of fractions over them. *)

From Exactnuc Require Import Prelude Fractions Vectors.
Local Open Scope ring_scope.

Implicit Types (bs : seq bool) (qs : seq fraction).

Fixpoint masks (n : nat) : seq (seq bool) :=
  if n is k.+1 then let rest := masks k in map (cons false) rest ++ map (cons true) rest
  else [:: [::]].

Definition singleton (n i : nat) := mkseq (eqn i) n.

Definition members bs := mask bs (iota 0 (size bs)).
Definition without bs i := set_nth false bs i false.

Fixpoint fsum bs qs :=
  match bs, qs with
  | true :: bs, q :: qs => fadd q (fsum bs qs)
  | false :: bs, _ :: qs => fsum bs qs
  | _, _ => f0
  end.

Lemma mem_masks n bs : (bs \in masks n) = (size bs == n).
Proof.
have same b : injective (@cons bool b) by move=> ? ? [].
elim: n bs => [|n IH] [|b bs] //=; rewrite mem_cat; first by apply/orP => -[] /mapP [].
rewrite eqSS -IH; apply/orP/idP => [[] /mapP [? ? [_ ->]] //|].
by case: b; [right | left]; rewrite mem_map.
Qed.

Lemma uniq_masks n : uniq (masks n).
Proof.
elim: n => //= n IH; rewrite cat_uniq !map_inj_uniq ?IH ?andbT; try by move=> ? ? [].
by apply/hasPn => _ /mapP [bs _ ->]; apply/mapP => -[].
Qed.

Section Bits.
Variable n : nat.
Implicit Types S : {set 'I_n}.

Definition bits S := [seq i \in S | i <- enum 'I_n].

Lemma size_bits S : size (bits S) = n.
Proof. by rewrite size_map size_enum_ord. Qed.

Lemma nth_bits S (i : 'I_n) : nth false (bits S) i = (i \in S).
Proof. by rewrite (nth_map i) ?size_enum_ord // nth_ord_enum. Qed.

Lemma eq_bits bs S : size bs = n -> (forall i : 'I_n, nth false bs i = (i \in S)) -> bs = bits S.
Proof.
move=> len same; apply: (@eq_from_nth _ false); rewrite ?size_bits // len => i i_lt.
by rewrite (same (Ordinal i_lt)) -nth_bits.
Qed.

Lemma bits_onto bs : size bs = n -> exists S, bs = bits S.
Proof. by exists [set i : 'I_n | nth false bs i]; apply: eq_bits => // i; rewrite inE. Qed.

Lemma bits_inj : injective bits.
Proof. by move=> S T same; apply/setP => i; rewrite -!nth_bits same. Qed.

Lemma masks_bits : perm_eq (masks n) (map bits (enum {: {set 'I_n}})).
Proof.
apply: uniq_perm; rewrite ?uniq_masks ?(map_inj_uniq bits_inj) ?enum_uniq // => bs.
rewrite mem_masks; apply/eqP/mapP => [/bits_onto [S ->]|[S _ ->]]; last exact: size_bits.
by exists S; rewrite ?mem_enum.
Qed.

Lemma bits_in S : bits S \in masks n.
Proof. by rewrite mem_masks size_bits. Qed.

Lemma bits0 : nseq n false = bits set0.
Proof. by apply: eq_bits => [|i]; rewrite ?size_nseq // nth_nseq inE ltn_ord. Qed.

Lemma bitsT : nseq n true = bits setT.
Proof. by apply: eq_bits => [|i]; rewrite ?size_nseq // nth_nseq inE ltn_ord. Qed.

Lemma bitsC S : map negb (bits S) = bits (~: S).
Proof. by rewrite -map_comp; apply: eq_map => i; rewrite inE. Qed.

Lemma bits1 (i : 'I_n) : singleton n i = bits [set i].
Proof. by apply: eq_bits => [|j]; rewrite ?size_mkseq // nth_mkseq // inE eq_sym. Qed.

Lemma membersE S : members (bits S) = [seq nat_of_ord i | i <- enum S].
Proof. by rewrite /members size_bits -val_enum_ord -map_mask -filter_mask enumT. Qed.

Lemma withoutE S (i : 'I_n) : without (bits S) i = bits (S :\ i).
Proof.
apply: eq_bits => [|j]; first by rewrite size_set_nth size_bits; apply/maxn_idPr.
by rewrite nth_set_nth /= nth_bits !inE val_eqE; case: eqP.
Qed.

Lemma count_bits S : count id (bits S) = #|S|.
Proof. by rewrite count_map cardE -size_filter enumT. Qed.

End Bits.

Section Meaning.
Variable R : realFieldType.

Lemma fsum_nth bs qs :
  number R (fsum bs qs) = \sum_(j < size bs) if nth false bs j then entry R qs j else 0.
Proof.
elim: bs qs => [|b bs IH] qs; first by rewrite big_ord0 f0E.
case: qs => [|q qs]; last by rewrite big_ord_recl /= -IH; case: b; rewrite ?faddE ?add0r.
by rewrite big1 => [|j _]; [case: b; rewrite f0E | rewrite /entry nth_nil if_same].
Qed.

Lemma fsumE n (S : {set 'I_n}) qs : number R (fsum (bits S) qs) = \sum_(i in S) entry R qs i.
Proof.
by rewrite fsum_nth size_bits [RHS]big_mkcond; apply: eq_bigr => i _; rewrite nth_bits.
Qed.

Lemma fsum_scaled bs qs :
  integer R (dot (ones bs) (scaled qs)) = integer R (common qs) * number R (fsum bs qs).
Proof.
have -> : forall u, integer R (dot (ones bs) u) =
    \sum_(j < size bs) if nth false bs j then integer R u.[j]%Z else 0.
  elim: bs => [|b bs IH] u; first by rewrite big_ord0.
  rewrite dot_cons integerD integerM IH big_ord_recl; congr (_ + _).
    by case: b; rewrite ?mul1r ?mul0r.
  by apply: eq_bigr => j _; rewrite nth_behead.
by rewrite fsum_nth mulr_sumr; apply: eq_bigr => j _; rewrite scaledE; case: ifP; rewrite ?mulr0.
Qed.

End Meaning.
