(** Arithmetic on integers and fractions, and what it means in an ordered field. *)

From Exactnuc Require Import Prelude.
From mathcomp Require Import ring.

Section Code.
Local Open Scope Z_scope.
Implicit Types p q : fraction.

Definition whole z := Fraction z 1.
Definition f0 := whole 0.
Definition f1 := whole 1.
Definition below q := Zpos (denominator q).

Definition lowest (a : Z) (b : Z) := let g := Z.gcd a b in Fraction (a / g) (Z.to_pos (b / g)).

Definition fadd p q :=
  if below p =? below q then Fraction (numerator p + numerator q) (denominator p)
  else lowest (numerator p * below q + numerator q * below p) (below p * below q).

Definition fopp q := Fraction (- numerator q) (denominator q).
Definition fsub p q := fadd p (fopp q).
Definition fmul p q := Fraction (numerator p * numerator q) (denominator p * denominator q).
Definition fle p q := numerator p * below q <=? numerator q * below p.
Definition flt p q := ~~ fle q p.
Definition feq p q := numerator p * below q =? numerator q * below p.

(** The same list, times the least number that makes it whole. *)
Definition common qs := foldr (fun q => Z.lcm (below q)) 1 qs.
Definition scaled qs := let d := common qs in [seq numerator q * (d / below q) | q <- qs].

Lemma common_pos qs : 0 < common qs.
Proof.
elim: qs => //= q qs; have := Z.lcm_nonneg (below q) (common qs).
by have := Z.lcm_eq_0 (below q) (common qs); rewrite /below; lia.
Qed.

Lemma common_multiple qs j : (below (nth f0 qs j) | common qs).
Proof.
elim: qs j => [|q qs IH] [|j] /=; try exact: Z.divide_1_l; first exact: Z.divide_lcm_l.
exact: Z.divide_trans (IH j) (Z.divide_lcm_r _ _).
Qed.

End Code.

Local Open Scope ring_scope.

Section Meaning.
Variable R : realFieldType.
Local Notation number := (number R).

Definition integer (z : Z) : R := (int_of_Z z)%:~R.

Lemma integer0 : integer 0%Z = 0. Proof. by []. Qed.
Lemma integer1 : integer 1%Z = 1. Proof. by []. Qed.

Lemma integerD a b : integer (a + b)%Z = integer a + integer b.
Proof. by rewrite /integer -intrD; congr _%:~R; lia. Qed.

Lemma integerN a : integer (- a)%Z = - integer a.
Proof. by rewrite /integer -mulrNz; congr _%:~R; lia. Qed.

Lemma integerM a b : integer (a * b)%Z = integer a * integer b.
Proof. by rewrite /integer -intrM; congr _%:~R; lia. Qed.

Lemma integer_le a b : (integer a <= integer b) = (a <=? b)%Z.
Proof. by rewrite ler_int; lia. Qed.

Lemma integer_eq a b : (integer a == integer b) = (a =? b)%Z.
Proof. by rewrite eqr_int; lia. Qed.

Lemma integer_pos a : (0 < a)%Z -> 0 < integer a.
Proof. by rewrite ltr0z; lia. Qed.

Lemma below_pos q : 0 < integer (below q).
Proof. exact: integer_pos. Qed.

Let below_neq0 q : integer (below q) != 0 := lt0r_neq0 (below_pos q).

Lemma numberE q : number q = integer (numerator q) / integer (below q).
Proof. by []. Qed.

Lemma wholeE z : number (whole z) = integer z.
Proof. by rewrite numberE divr1. Qed.

Lemma f0E : number f0 = 0. Proof. exact: wholeE. Qed.
Lemma f1E : number f1 = 1. Proof. exact: wholeE. Qed.

Lemma lowestE a b : (0 < b)%Z -> number (lowest a b) = integer a / integer b.
Proof.
move=> b_pos; rewrite /lowest; have := Z.gcd_nonneg a b.
case: (Z.gcd_divide_l a b) (Z.gcd_divide_r a b) => a' + [b']; move: (Z.gcd a b) => g -> b_eq g_ge.
have [g_pos b'_pos] : (0 < g /\ 0 < b')%Z by move: b_pos; rewrite b_eq Z.lt_0_mul; lia.
rewrite b_eq numberE /below /= !Z.div_mul ?Z2Pos.id //; try lia.
by rewrite !integerM -mulf_div divff ?mulr1 // lt0r_neq0 // integer_pos.
Qed.

Lemma faddE p q : number (fadd p q) = number p + number q.
Proof.
rewrite /fadd; case: Z.eqb_spec => [same|_]; first by rewrite !numberE integerD -same mulrDl.
by rewrite lowestE // !numberE addf_div // integerD !integerM.
Qed.

Lemma foppE q : number (fopp q) = - number q.
Proof. by rewrite !numberE integerN mulNr. Qed.

Lemma fsubE p q : number (fsub p q) = number p - number q.
Proof. by rewrite faddE foppE. Qed.

Lemma fmulE p q : number (fmul p q) = number p * number q.
Proof. by rewrite !numberE mulf_div -!integerM. Qed.

Lemma fleE p q : fle p q = (number p <= number q).
Proof.
rewrite !numberE ler_pdivr_mulr ?below_pos // mulrAC ler_pdivl_mulr ?below_pos //.
by rewrite -!integerM integer_le.
Qed.

Lemma fltE p q : flt p q = (number p < number q).
Proof. by rewrite /flt fleE ltNge. Qed.

Lemma feqE p q : feq p q = (number p == number q).
Proof. by rewrite eq_le -!fleE /feq /fle; lia. Qed.

Lemma entryE qs j : entry R qs j = number (nth f0 qs j).
Proof. by rewrite /entry; elim: qs j => [|q qs IH] [|j] //=; rewrite f0E. Qed.

Lemma scaledE qs j : integer (nth 0%Z (scaled qs) j) = integer (common qs) * entry R qs j.
Proof.
have -> : nth 0%Z (scaled qs) j = (numerator (nth f0 qs j) * (common qs / below (nth f0 qs j)))%Z.
  by rewrite /scaled; move: (common qs) => d; elim: qs j => [|q qs IH] [|j] //=.
have [k ->] := common_multiple qs j; rewrite Z.div_mul // entryE numberE !integerM.
by field; apply: below_neq0.
Qed.

End Meaning.
