(** Looking up a coalition in a table. *)

From Exactnuc Require Import Prelude Fractions Coalitions.

Fixpoint dictionary (s t : seq nat) :=
  match s, t with
  | [::], _ => true
  | _, [::] => false
  | a :: s, b :: t => if eqn a b then dictionary s t else a < b
  end.

Definition bit_key order (bs : seq bool) :=
  match order with Binary => rev (members bs) | BySize => size (members bs) :: members bs end.

Definition listing order n :=
  map snd (sort (relpre fst dictionary) [seq (bit_key order bs, bs) | bs <- masks n]).

Inductive trie := Empty | Fork (here : fraction) (absent present : trie).

Fixpoint find_value t (bs : seq bool) :=
  if t is Fork here absent present then
    if bs is b :: bs then find_value (if b then present else absent) bs else here
  else f0.

Fixpoint store (bs : seq bool) q t :=
  let: (here, absent, present) := if t is Fork h a p then (h, a, p) else (f0, Empty, Empty) in
  match bs with
  | [::] => Fork q absent present
  | false :: bs => Fork here (store bs q absent) present
  | true :: bs => Fork here absent (store bs q present)
  end.

Definition table order n values :=
  foldr (fun e => store e.1 e.2) Empty (zip (listing order n) (f0 :: values)).

Lemma find_store bs q t cs : find_value (store bs q t) cs = if bs == cs then q else find_value t cs.
Proof.
by elim: bs t cs => [|[] bs IH] [|here absent present] [|[] cs] //=; rewrite IH.
Qed.

Lemma dictionaryE s t : dictionary s t = (s <= t :> seqlexi nat)%O.
Proof.
elim: s t => [|a s IH] [|b t] //=; rewrite lexi_cons -IH !leEnat eqnE.
by case: ltngtP.
Qed.

Lemma bit_keyE n order (S : {set 'I_n}) : bit_key order (bits S) = key order S.
Proof. by rewrite /bit_key membersE. Qed.

Lemma key_inj n order : injective (@key n order).
Proof.
move=> S T same; suff /(inj_map val_inj) members : map val (enum S) = map val (enum T).
  by apply/setP => i; rewrite -mem_enum members mem_enum.
by case: order same => [/(can_inj revK)|[]].
Qed.

Lemma listingE order n : listing order n =
  map (@bits n) (sort (fun S T => (key order S <= key order T)%O) (enum {: {set 'I_n}})).
Proof.
rewrite /listing sort_map -map_comp map_id; set le : rel _ := relpre _ _.
have leE (S T : {set 'I_n}) : le (bits S) (bits T) = (key order S <= key order T)%O.
  by rewrite /le /= dictionaryE !bit_keyE.
have total_le : total le by move=> a b; rewrite /le /= !dictionaryE le_total.
have trans_le : transitive le by move=> a b c; rewrite /le /= !dictionaryE; apply: le_trans.
apply: (sorted_eq_in (leT := le)) => //; rewrite ?sort_sorted //.
- by move=> a b c _ _ _; apply: trans_le.
- move=> a b; rewrite !mem_sort !mem_masks => /eqP/bits_onto [S ->] /eqP/bits_onto [T ->].
  by rewrite !leE => /le_anti/key_inj ->.
- rewrite sorted_map; apply: sub_sorted (sort_sorted _ _) => [S T|S T]; last exact: le_total.
  by rewrite -leE.
by rewrite perm_sort (perm_trans (masks_bits n)) // perm_map // perm_sym perm_sort.
Qed.

Lemma tableE R n order values cost (S : {set 'I_n}) :
  number R (find_value (table order n values) (bits S)) = value R (Table order values cost) S.
Proof.
rewrite /= -[0%R in X in nth _ X](f0E R) -map_cons -/(entry R _ _) entryE; congr number.
rewrite /position -(index_map (@bits_inj n)) -listingE /table.
have : bits S \in listing order n by rewrite listingE map_f // mem_sort mem_enum.
elim: (listing _ _) (f0 :: values) => // bs later IH [|q qs]; first by rewrite nth_nil.
by rewrite /= find_store inE eq_sym; case: eqP => //= _ /IH.
Qed.
