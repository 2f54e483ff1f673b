(** Functions of a coalition that are linear in pieces. Voting, bankruptcy and airport games are. *)

From Exactnuc Require Import Prelude Fractions Coalitions.
From mathcomp Require Import ring.
Local Open Scope ring_scope.

(** A constant, then one coefficient a player. *)
Definition form := seq fraction.
Definition apply_form (bs : seq bool) (f : form) := fsum (true :: bs) f.
Arguments apply_form : simpl never.

Fixpoint form_add (f g : form) : form :=
  match f, g with a :: f, b :: g => fadd a b :: form_add f g | [::], _ => g | _, [::] => f end.

Definition form_scale k (f : form) : form := map (fmul k) f.

(** [yes] holds where the test is at least 0. *)
Inductive tree := Linear (f : form) | Branch (test : form) (yes no : tree).

Fixpoint eval bs t :=
  match t with
  | Linear f => apply_form bs f
  | Branch test yes no => eval bs (if fle f0 (apply_form bs test) then yes else no)
  end.

Fixpoint graft t (leaf : form -> tree) :=
  match t with
  | Linear f => leaf f
  | Branch test yes no => Branch test (graft yes leaf) (graft no leaf)
  end.

Definition tree_add t u := graft t (fun f => graft u (fun g => Linear (form_add f g))).
Definition tree_scale k t := graft t (fun f => Linear (form_scale k f)).

(** The same function of the complement. *)
Definition form_flip n (f : form) : form := apply_form (nseq n true) f :: map fopp (behead f).

Fixpoint tree_flip n t :=
  match t with
  | Linear f => Linear (form_flip n f)
  | Branch test yes no => Branch (form_flip n test) (tree_flip n yes) (tree_flip n no)
  end.

(** What is left of an allowance after one visit to each node. Subtrees are shared in memory, so a
    tree can be far too large to walk. *)
Fixpoint spend t (allowance : nat) :=
  match allowance, t with
  | O, _ => O
  | S k, Linear _ => k
  | S k, Branch _ yes no => spend no (spend yes k)
  end.

Section Meaning.
Variables (R : realFieldType) (n : nat).
Implicit Types S : {set 'I_n}.
Local Notation number := (number R).
Local Notation entry := (entry R).

Lemma apply_formE S f :
  number (apply_form (bits S) f) = entry f 0 + \sum_(i in S) entry f i.+1.
Proof.
case: f => [|a f]; last by rewrite /apply_form /= faddE fsumE.
by rewrite /apply_form /= f0E big1 ?addr0.
Qed.

Lemma apply_consE S a f :
  number (apply_form (bits S) (a :: f)) = number a + \sum_(i in S) entry f i.
Proof. exact: apply_formE. Qed.

Lemma constantE S a : number (apply_form (bits S) [:: a]) = number a.
Proof. by rewrite apply_consE big1 ?addr0 // => i _; rewrite /Statement.entry nth_nil. Qed.

Lemma form_addE S f g : number (apply_form (bits S) (form_add f g)) =
  number (apply_form (bits S) f) + number (apply_form (bits S) g).
Proof.
have pointwise j : entry (form_add f g) j = entry f j + entry g j.
  rewrite /Statement.entry; elim: f g j => [|a f IH] [|b g] [|j] //=; rewrite ?add0r ?addr0 //.
  exact: faddE.
by rewrite !apply_formE addrACA -big_split pointwise; under eq_bigr do rewrite pointwise.
Qed.

Lemma form_scaleE S k f :
  number (apply_form (bits S) (form_scale k f)) = number k * number (apply_form (bits S) f).
Proof.
have pointwise j : entry (form_scale k f) j = number k * entry f j.
  by rewrite /Statement.entry; elim: f j => [|a f IH] [|j] //=; rewrite ?mulr0 ?fmulE.
by rewrite !apply_formE mulrDr mulr_sumr pointwise; under eq_bigr do rewrite pointwise.
Qed.

Lemma form_flipE S f :
  number (apply_form (bits S) (form_flip n f)) = number (apply_form (bits (~: S)) f).
Proof.
have pointwise j : entry (map fopp (behead f)) j = - entry f j.+1.
  rewrite !entryE -nth_behead -foppE; congr number.
  by elim: (behead f) j => [|a g IH] [|j] //=.
rewrite apply_consE bitsT !apply_formE (big_setID S) /= setTI setTD.
have -> : \sum_(i in S) entry (map fopp (behead f)) i = - \sum_(i in S) entry f i.+1.
  by rewrite -sumrN; apply: eq_bigr => i _.
by rewrite -addrA [_ + _ - _]addrAC subrr add0r.
Qed.

Lemma graftE bs t leaf (h : R -> R) :
  (forall f, number (eval bs (leaf f)) = h (number (apply_form bs f))) ->
  number (eval bs (graft t leaf)) = h (number (eval bs t)).
Proof. by move=> ok; elim: t => //= test yes ? no ?; case: ifP. Qed.

Lemma tree_addE S t u :
  number (eval (bits S) (tree_add t u)) = number (eval (bits S) t) + number (eval (bits S) u).
Proof.
apply: (graftE t (h := fun a => a + _)) => f.
by apply: (graftE u (h := fun b => _ + b)) => g; apply: form_addE.
Qed.

Lemma tree_scaleE S k t :
  number (eval (bits S) (tree_scale k t)) = number k * number (eval (bits S) t).
Proof. by apply: (graftE t (h := fun a => _ * a)) => f; apply: form_scaleE. Qed.

Lemma tree_flipE S t : number (eval (bits S) (tree_flip n t)) = number (eval (bits (~: S)) t).
Proof.
elim: t => [f|test yes ? no ?]; first exact: form_flipE.
by rewrite /= !(fleE R) form_flipE; case: ifP.
Qed.

Lemma branchE S test yes no : number (eval (bits S) (Branch test yes no)) =
  if 0 <= number (apply_form (bits S) test) then number (eval (bits S) yes)
  else number (eval (bits S) no).
Proof. by rewrite /= (fleE R) f0E; case: ifP. Qed.

End Meaning.

