(** Integer vectors, as lists that go on with zeros. *)

From Exactnuc Require Import Prelude.
Local Open Scope Z_scope.

Notation vector := (seq Z).
Notation "u .[ j ]" := (nth Z0 u j) : Z_scope.
Implicit Types (u w : vector) (bs : seq bool).

Fixpoint vadd u w :=
  match u, w with a :: u, b :: w => a + b :: vadd u w | [::], _ => w | _, [::] => u end.

Definition vscale k u := [seq k * a | a <- u].

Fixpoint vsub u w :=
  match u, w with
  | a :: u, b :: w => a - b :: vsub u w
  | [::], _ => vscale (-1) w
  | _, [::] => u
  end.

Fixpoint dot u w := match u, w with a :: u, b :: w => a * b + dot u w | _, _ => 0 end.

Definition vle u w := all (Z.leb 0) (vsub w u).
Definition unit_vector (j : nat) (a : Z) := ncons j 0 [:: a].
Definition ones bs := [seq if b then 1 else 0 | b : bool <- bs].

Lemma nth_vadd u w j : (vadd u w).[j] = u.[j] + w.[j].
Proof. by elim: u w j => [|a u IH] [|b w] [|j] //=; lia. Qed.

Lemma nth_vscale k u j : (vscale k u).[j] = k * u.[j].
Proof. by elim: u j => [|a u IH] [|j] //=; lia. Qed.

Lemma nth_vsub u w j : (vsub u w).[j] = u.[j] - w.[j].
Proof.
elim: u w j => [|a u IH] w j; first by rewrite nth_vscale nth_nil; lia.
by case: w j => [|b w] [|j] //=; lia.
Qed.

Lemma nth_unit i a j : (unit_vector i a).[j] = if j == i then a else 0.
Proof. by elim: i j => [|i IH] [|j] //=; [rewrite nth_nil | apply: IH]. Qed.

Lemma nth_ones bs j : (ones bs).[j] = if nth false bs j then 1 else 0.
Proof. by elim: bs j => [|b bs IH] [|j] //=. Qed.

Lemma all_entries (p : pred Z) u : p 0 -> reflect (forall j, p u.[j]) (all p u).
Proof.
move=> p0; apply: (iffP (all_nthP 0)) => [ok j|//].
by case: (ltnP j (size u)) => [/ok //|/(nth_default 0) ->].
Qed.

Lemma vleP u w : reflect (forall j, u.[j] <= w.[j]) (vle u w).
Proof. by apply: (iffP (all_entries _ _)) => // le j; have := le j; rewrite nth_vsub; lia. Qed.

Lemma vaddC : commutative vadd.
Proof. by elim=> [|a u IH] [|b w] //=; rewrite IH Z.add_comm. Qed.

Lemma vaddA : associative vadd.
Proof. by elim=> [|a u IH] [|b w] [|c t] //=; rewrite IH Z.add_assoc. Qed.

Lemma dotC u w : dot u w = dot w u.
Proof. by elim: u w => [|a u IH] [|b w] //=; rewrite IH Z.mul_comm. Qed.

Lemma dot_cons a u w : dot (a :: u) w = a * w.[0%N] + dot u (behead w).
Proof. by case: w => //=; rewrite dotC /=; lia. Qed.

Lemma dot_linear y u w t a b :
  (forall j, t.[j] = a * u.[j] + b * w.[j]) -> dot y t = a * dot y u + b * dot y w.
Proof.
elim: y u w t => [|c y IH] u w t same; first by rewrite /=; lia.
rewrite !dot_cons same (IH (behead u) (behead w)); first by lia.
by move=> j; rewrite !nth_behead.
Qed.

Lemma dot_vadd y u w : dot y (vadd u w) = dot y u + dot y w.
Proof. by rewrite (@dot_linear _ u w _ 1 1) => [|j]; rewrite ?nth_vadd; lia. Qed.

Lemma dot_vsub y u w : dot y (vsub u w) = dot y u - dot y w.
Proof. by rewrite (@dot_linear _ u w _ 1 (-1)) => [|j]; rewrite ?nth_vsub; lia. Qed.

Lemma dot_vscale y k u : dot y (vscale k u) = k * dot y u.
Proof. by rewrite (@dot_linear _ u u _ k 0) => [|j]; rewrite ?nth_vscale; lia. Qed.

Lemma dot_unit u j a : dot u (unit_vector j a) = u.[j] * a.
Proof. by elim: u j => [|b u IH] [|j] //=; rewrite ?IH 1?dotC /=; lia. Qed.

Lemma dot_monotone y u w : all (Z.leb 0) y -> vle u w -> dot y u <= dot y w.
Proof.
move=> + /vleP; elim: y u w => // a y IH u w /andP [a_pos y_pos] le; rewrite !dot_cons.
suff : dot y (behead u) <= dot y (behead w) by have := le 0%N; nia.
by apply: IH => // j; rewrite !nth_behead.
Qed.
