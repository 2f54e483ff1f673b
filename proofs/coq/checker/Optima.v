(** Tabulating a value that is the best of some structures on a coalition, where each structure is
    a default one, or a structure on a smaller coalition and one more piece. *)

From Exactnuc Require Import Prelude Fractions Coalitions Tables.
Local Open Scope ring_scope.

Section Code.
Variables (least : bool) (default : seq bool -> fraction).

(** The smaller coalitions, each with the value of the piece. *)
Variable moves : seq bool -> seq (seq bool * fraction).

Definition fbetter p q := if (if least then fle p q else fle q p) then p else q.

Definition improve t bs :=
  foldr (fun m => fbetter (fadd m.2 (find_value t m.1))) (default bs) (moves bs).

(** Right for the coalitions of fewer than k players. *)
Fixpoint optima coalitions (k : nat) :=
  if k is j.+1 then
    let t := optima coalitions j in
    foldr (fun bs => if eqn (count id bs) j then store bs (improve t bs) else id) t coalitions
  else Empty.

End Code.

Section Meaning.
Variables (R : realFieldType) (n : nat) (X : finType) (least : bool).
Variables (default : seq bool -> fraction) (moves : seq bool -> seq (seq bool * fraction)).
Variables (valid : {set 'I_n} -> X -> bool) (score : {set 'I_n} -> X -> R) (x0 : X).
Local Notation number := (number R).
Implicit Types S T : {set 'I_n}.

Let better (a b : R) := if least then Num.min a b else Num.max a b.
Let as_good (a b : R) := if least then a <= b else b <= a.

Definition optimum S := \big[better/score S x0]_(x | valid S x) score S x.

Hypothesis default_valid : forall S, valid S x0.
Hypothesis defaultE : forall S, number (default (bits S)) = score S x0.

Hypothesis grow : forall S m, List.In m (moves (bits S)) ->
  exists T, [/\ m.1 = bits T, (#|T| < #|S|)%N &
    forall y, valid T y -> exists2 x, valid S x & score S x = number m.2 + score T y].

Hypothesis split : forall S x, valid S x -> score S x = score S x0 \/
  exists T q y,
    [/\ List.In (bits T, q) (moves (bits S)), valid T y & score S x = number q + score T y].

Let good_refl a : as_good a a. Proof. by rewrite /as_good lexx if_same. Qed.

Let good_better a b c : as_good (better a b) c = as_good a c || as_good b c.
Proof. by rewrite /as_good /better; case: least; rewrite ?le_minl ?le_maxr. Qed.

Let better_either (P : R -> Prop) a b : P a -> P b -> P (better a b).
Proof. by rewrite /better; case: least; case: leP. Qed.

Let is_best S a :=
  (exists2 x, valid S x & score S x = a) /\ forall x, valid S x -> as_good a (score S x).

Let optimum_best S : is_best S (optimum S).
Proof.
split=> [|x x_valid].
  apply: (big_ind (fun a => exists2 x, valid S x & score S x = a)) => [|a b|x]; last by exists x.
    by exists x0.
  exact: (@better_either (fun a => exists2 x, valid S x & score S x = a)).
rewrite /optimum; elim: (index_enum X) (mem_index_enum x) => // y ys IH /predU1P [<-|/IH later].
  by rewrite big_cons x_valid good_better good_refl.
by rewrite big_cons; case: ifP; rewrite ?good_better later ?orbT.
Qed.

Let best_unique S a b : is_best S a -> is_best S b -> a = b.
Proof.
move=> [[x x_valid <-] a_best] [[y y_valid <-] b_best]; apply/le_anti.
by have := a_best y y_valid; have := b_best x x_valid; rewrite /as_good; case: least => -> ->.
Qed.

Let improveE t S : (forall T, (#|T| < #|S|)%N -> number (find_value t (bits T)) = optimum T) ->
  number (improve least default moves t (bits S)) = optimum S.
Proof.
move=> smaller; apply: best_unique (optimum_best S); rewrite /improve.
have fbetterE p q : number (fbetter least p q) = better (number p) (number q).
  by rewrite /fbetter /better !(fleE R); case: least; case: leP.
split=> [|x /split [->|[T [q [y [m_in y_valid ->]]]]]].
- elim: (moves _) (@grow S) => [_|m ms IH each] /=; first by exists x0; rewrite ?defaultE.
  rewrite fbetterE; apply: (@better_either (fun a => exists2 x, valid S x & score S x = a)).
    have [T [-> fewer extend]] := each m (or_introl erefl); rewrite faddE smaller //.
    by have [[y /extend + <-] _] := optimum_best T.
  by apply: IH => k k_in; apply: each; right.
- elim: (moves _) => [|m ms IH] /=; first by rewrite defaultE.
  by rewrite fbetterE good_better IH orbT.
have [U [/= /bits_inj <- fewer _]] := grow m_in.
elim: (moves _) m_in => //= m ms IH [->|/IH later]; rewrite fbetterE good_better ?later ?orbT //.
have [_ /(_ y y_valid)] := optimum_best T.
by rewrite /= faddE smaller // /as_good !ler_add2l => ->.
Qed.

Lemma optimaE S :
  number (find_value (optima least default moves (masks n) n.+1) (bits S)) = optimum S.
Proof.
have : (#|S| < n.+1)%N by rewrite ltnS -[n in (_ <= n)%N]card_ord max_card.
elim: n.+1 S => // k IH S /=; set t := optima _ _ _ _ _ in IH *.
have found bs l : find_value (foldr (fun bs => if eqn (count id bs) k
      then store bs (improve least default moves t bs) else id) t l) bs =
    if (bs \in l) && (count id bs == k) then improve least default moves t bs else find_value t bs.
  elim: l => //= cs l later; rewrite inE eqnE [bs == _]eq_sym.
  by case: ifP; rewrite ?find_store later; case: (eqVneq cs bs) => // -> ->; rewrite ?andbF.
rewrite found bits_in count_bits ltnS leq_eqVlt; case: eqP => [same _|_ /IH //].
by apply: improveE => T; rewrite same; apply: IH.
Qed.

End Meaning.
