(** One step of a proof, and why a rival that does not lose must agree with x on its vectors. *)

From Exactnuc Require Import Prelude Rows Fractions Vectors Span Coalitions Search Excesses Maximal.
From mathcomp Require Import ring.
Local Open Scope ring_scope.

Record step := Step {
  epsilon : fraction;
  listed_rows : seq (bit_row * fraction);
  listed_bounds : seq (nat * fraction) }.

Inductive condition :=
| Total | Bounds | SymmetricGame | SymmetricPayoffs | Defined | Positive | Tight | AtBound
| Progress | Balanced | Maximal | Complete | Simplex | Within | Levels.

(** [Fails] names the step, from 1, or has 0 for a condition outside the steps. *)
Inductive outcome (T : Type) := Passes of T | Fails of condition & nat | TooLarge.
Arguments Fails {T}.
Arguments TooLarge {T}.

Notation "'need' test 'as' name 'in' k ; rest" := (if test then rest else Fails name k)
  (at level 200, test at level 99, name at level 0, k at level 0, rest at level 200, only parsing).

Notation "'ask' test 'as' name 'in' k ; rest" :=
  (match test with Some true => rest | Some false => Fails name k | None => TooLarge end)
  (at level 200, test at level 99, name at level 0, k at level 0, rest at level 200, only parsing).

Fixpoint combine (weights : vector) (us : seq vector) :=
  match weights, us with
    w :: weights, u :: us => vadd (vscale w u) (combine weights us) | _, _ => [::] end.

Section Code.
Variables (search : searcher) (s : setting) (o : overview) (version2 : bool).

Definition sigma : Z := if costly s && (if bounded_by s is Nonnegative then true else false)
  then (-1)%Z else 1%Z.

Definition row_vectors st := [seq row_vector e.1 | e <- listed_rows st].
Definition vectors st := row_vectors st ++ [seq unit_vector e.1 sigma | e <- listed_bounds st].
Definition weights st := scaled (map snd (listed_rows st) ++ map snd (listed_bounds st)).

Definition right_size (r : bit_row) := eqn (size r.1) (players s) && eqn (size r.2) (players s).
Definition has_bound i := (i < players s)%N && (if bounded_by s is Free then false else true).
Definition room e r := fsub (fmul (fdivisor s r.1) e) (fexcess s r).

(** The plain nucleolus may also list the empty coalition and that of all players. *)
Definition may_list r := right_size r &&
  if judged_by s is Nucleolus then r.2 == nseq (players s) false else is_bit_row s r.

Definition check_step k L st :=
  need all (Z.ltb 0%Z) (weights st) as Positive in k;
  need all (fun e => may_list e.1 && feq (room (epsilon st) e.1) f0) (listed_rows st) as Tight in k;
  need all (fun e => has_bound e.1 && feq (fslack s e.1) f0) (listed_bounds st) as AtBound in k;
  need ~~ all (inside L) (if version2 then vectors st else row_vectors st) as Progress in k;
  need inside L (combine (weights st) (vectors st)) as Balanced in k;
  ask maximal search s o L (epsilon st) as Maximal in k;
  Passes (foldl extend L (vectors st)).

Fixpoint check_steps k L steps :=
  if steps is st :: later then
    match check_step k L st with Passes L => check_steps k.+1 L later | failure => failure end
  else Passes L.

End Code.

Section Meaning.
Variables (R : realFieldType) (n : nat) (g : game) (dom : domain) (c : concept) (x : seq fraction).
Local Notation s := (setting_of n g dom c x).
Local Notation v := (@value R n g).
Local Notation cost := (is_cost g).
Local Notation z := (fun i : 'I_n => entry R x i).

(** A feasible rival y that the claimed payoffs z do not beat. *)
Record rival o (y : 'I_n -> R) : Prop := Rival {
  rival_overview : faithful R n g dom c x o;
  rival_divisors : forall r, is_row c r -> 0 <= divisor v cost c r.1;
  rival_feasible : feasible v cost dom c y;
  rival_total : \sum_i y i = \sum_i z i;
  rival_unbeaten : ~~ beats v cost c z y }.

Definition gain (y : 'I_n -> R) i := sign R cost * (y i - z i).

Lemma along_ones y (S : {set 'I_n}) :
  along (gain y) (ones (bits S)) = sign R cost * (\sum_(i in S) y i - \sum_(i in S) z i).
Proof.
rewrite -sumrB mulr_sumr [RHS]big_mkcond; apply: eq_bigr => i _.
by rewrite nth_ones nth_bits; case: ifP; rewrite ?mul1r ?mul0r.
Qed.

Lemma along_row o y r : rival o y -> well_formed c r ->
  along (gain y) (row_vector (row_bits r)) = excess v cost c z r - excess v cost c y r.
Proof.
move=> /rival_total total ok; rewrite along_vsub !along_ones (excess_shift _ _ total ok) /paid.
by rewrite /=; ring.
Qed.

Lemma right_sizeP b : right_size s b -> exists r : row n, b = row_bits r.
Proof.
by case: b => ? ? /andP [/= /eqnP/bits_onto [S ->] /eqnP/bits_onto [T ->]]; exists (S, T).
Qed.

Lemma roomE e r : number R (room s e (row_bits r)) =
  divisor v cost c r.1 * number R e - excess v cost c z r.
Proof. by rewrite fsubE fmulE fexcessE fdivisorE. Qed.

Lemma row_room search o y L e b :
  rival o y -> settled (gain y) L -> maximal search s o L e = Some true ->
  may_list s b -> 0 <= number R (room s e b) ->
  0 <= number R (room s e b) + along (gain y) (row_vector b).
Proof.
move=> y_rival; have [ok divisors y_ok total unbeaten] := y_rival.
move=> agree /(maximalP ok) top /andP [/right_sizeP [r ->]].
rewrite is_bit_rowE; case r_row: (is_row c r) => listed; last first.
  have /andP [/eqP none trivial] : (r.2 == set0) && ~~ nontrivial r.1.
    move: listed r_row; rewrite /is_row /= bits0 (inj_eq (@bits_inj n)).
    by case: c => // ->; rewrite andbT => ->.
  rewrite along_vsub !along_ones none !big_set0 subrr mulr0 subr0.
  case/nandP: trivial => /negPn/eqP ->; first by rewrite !big_set0 subrr mulr0 addr0.
  by rewrite !(eq_bigl _ _ (@in_setT _)) total subrr mulr0 addr0.
rewrite roomE (along_row y_rival (row_well_formed r_row)) addrA subrK !subr_ge0 => /max_r <-.
apply: rival_capped unbeaten y_ok _ r_row (divisors _ r_row) => q q_row /(top q q_row) /agree /eqP.
by rewrite (along_row y_rival (row_well_formed q_row)) subr_eq0 => /eqP.
Qed.

Lemma bound_room o y i : rival o y -> has_bound s i ->
  0 <= number R (fslack s i) + along (gain y) (unit_vector i (sigma s)).
Proof.
move=> /rival_feasible [[_ bounds] _] /andP [/= i_lt some];
  rewrite -[i]/(nat_of_ord (Ordinal i_lt)).
have := bounds (Ordinal i_lt); rewrite meets_boundE (slack_shift _ _ _ z) fslackE along_unit mulrA.
congr (0 <= _ + _ * _); rewrite /sigma /inward /sign /=.
by case: dom some; case: cost; rewrite //= ?mul1r ?mulrNN ?mul1r.
Qed.

Lemma balanced_zero (d : 'I_n -> R) ws us :
  size ws = size us -> all (Z.ltb 0%Z) ws -> all (fun u => 0 <= along d u) us ->
  0 <= along d (combine ws us) /\
  (along d (combine ws us) = 0 -> forall u, u \in us -> along d u = 0).
Proof.
elim: ws us => [|w ws IH] [|u us] //=; first by rewrite along_nil.
case=> len /andP [/Z.ltb_lt/(integer_pos R) w_pos ws_pos] /andP [u_ge /(IH _ len ws_pos) [ge zero]].
have first : 0 <= integer R w * along d u by rewrite pmulr_rge0.
rewrite along_vadd along_vscale addr_ge0 //; split=> // /eqP.
rewrite paddr_eq0 // mulf_eq0 (gt_eqF w_pos) => /andP [/eqP u0 /eqP/zero rest] t.
by case/predU1P => [->|/rest].
Qed.

Lemma check_stepP search o version2 y k L L' st : rival o y -> settled (gain y) L ->
  check_step search s o version2 k L st = Passes L' -> settled (gain y) L'.
Proof.
move=> y_rival agree; rewrite /check_step.
case: ifP => // positive; case: ifP => // tight; case: ifP => // at_bound; case: ifP => // _.
case: ifP => // /agree balanced; case top: maximal => [[]|] // [<-].
apply: (settled_extend agree); apply: (proj2 (balanced_zero _ positive _)) balanced.
  by rewrite size_map !size_cat !size_map.
rewrite all_cat !all_map; apply/andP; split.
  apply: sub_all tight => e /andP [listed]; rewrite (feqE R) f0E => /eqP zero.
  by have := row_room y_rival agree top listed; rewrite zero add0r; apply.
apply: sub_all at_bound => e /andP [/(bound_room y_rival) ge]; rewrite (feqE R) f0E => /eqP zero.
by rewrite zero add0r in ge.
Qed.

Lemma check_stepsP search o version2 y k L L' steps : rival o y -> settled (gain y) L ->
  check_steps search s o version2 k L steps = Passes L' -> settled (gain y) L'.
Proof.
move=> y_rival; elim: steps k L => [|st later IH] k L agree /=; first by case=> <-.
by case one: check_step => [next||] //; apply: IH; apply: check_stepP y_rival agree one.
Qed.

End Meaning.
