(** Checking the levels, by counting the rows above each and the rows at or above it. *)

From Exactnuc Require Import Prelude Leximax Rows Fractions Vectors Coalitions Trees Systems
  Counting
  Excesses Steps.
Local Open Scope ring_scope.

Definition fexceeds (strict : bool) p q := if strict then flt q p else fle q p.

Definition all_solutions prune n (css : seq system) :=
  foldr (fun cs sum => obind (fun k => omap (Z.add k) (solutions prune n cs)) sum) (Some 0%Z) css.

Definition rows_above prune s o strict e :=
  match o with
  | Listed rows =>
      let above r := flt f0 (rated_divisor r) &&
                     fexceeds strict (rated_excess r) (fmul (rated_divisor r) e) in
      Some (Z.of_nat (count above rows))
  | Compact t =>
      let t := over s t e in
      let trivial b := if fexceeds strict (eval (nseq (players s) b) t) f0 then 1%Z else 0%Z in
      omap (fun k => k - trivial false - trivial true)%Z
        (all_solutions prune (players s) (systems strict t))
  | OutOfReach => None
  end.

Fixpoint check_levels_from prune s o above (levels : seq (fraction * Z)) : outcome unit :=
  if levels is (e, k) :: later then
    need (0 <? k)%Z as Levels in 0;
    ask omap (Z.eqb above) (rows_above prune s o true e) as Levels in 0;
    ask omap (Z.eqb (above + k)%Z) (rows_above prune s o false e) as Levels in 0;
    check_levels_from prune s o (above + k)%Z later
  else Passes tt.

Section Meaning.
Variables (R : realFieldType) (n : nat) (g : game) (dom : domain) (c : concept) (x : seq fraction).
Local Notation s := (setting_of n g dom c x).
Local Notation v := (@value R n g).
Local Notation cost := (is_cost g).
Local Notation z := (fun i : 'I_n => entry R x i).

Lemma fexceedsE strict p q : fexceeds strict p q = exceeds strict (number R p) (number R q).
Proof. by rewrite /fexceeds (fltE R) (fleE R). Qed.

Lemma all_solutionsE prune strict t k : all_solutions prune n (systems strict t) = Some k ->
  k = Z.of_nat #|[pred S : {set 'I_n} | exceeds strict (number R (eval (bits S) t)) 0]|.
Proof.
have countE (T : Type) (p : pred T) l : count p l = (\sum_(a <- l) p a)%N.
  by rewrite -sumn_count sumnE big_map.
rewrite -sum1_card big_mkcond /=
  (eq_bigr (fun S => count (all (holds (bits S))) (systems strict t))).
  elim: (systems _ _) k => [k [<-]|cs css IH k] /=; first by rewrite big1.
  case: all_solutions IH => //= a /(_ a erefl) ->; case one: solutions => //= -[<-].
  rewrite (solutionsE one) big_split /= (permP (masks_bits n)) count_map countE big_enum /=.
  by rewrite Z.add_comm Nat2Z.inj_add.
by move=> S _; rewrite (systemsE R).
Qed.

Lemma rows_aboveE prune o strict e k :
  faithful R n g dom c x o -> rows_above prune s o strict e = Some k ->
  k = Z.of_nat (count (fun a => exceeds strict a (number R e)) (ratios v cost c z)).
Proof.
pose above (r : row n) := (0 < divisor v cost c r.1) &&
  exceeds strict (excess v cost c z r) (divisor v cost c r.1 * number R e).
have -> : count (fun a => exceeds strict a (number R e)) (ratios v cost c z) =
    count above (enum (is_row c)).
  rewrite count_sorted count_map !count_filter; apply: eq_count => r; rewrite /above !inE /=.
  case: (boolP (0 < _)) => [pos|_]; rewrite ?andbF // andbT /exceeds.
  by rewrite ltr_pdivl_mulr // ler_pdivl_mulr // mulrC.
case: o => // [rows [same ->] [<-]|t [some always single overE]].
  rewrite count_map (permP same) count_map; congr Z.of_nat; apply: eq_count => r /=.
  by rewrite (fltE R) fexceedsE fmulE fexcessE fdivisorE f0E.
rewrite /rows_above; case counted: all_solutions => // -[<-].
rewrite (all_solutionsE counted) bits0 bitsT !fexceedsE f0E.
rewrite (permP (rows_of_coalitions n single)) count_map (cardD1 set0) (cardD1 setT) !inE.
have -> : [set: 'I_n] != set0 by apply/set0Pn; exists (Ordinal some); rewrite inE.
set middle :=
  #|_|; suff -> : count (preim (fun S => (S, set0)) above) (enum (@nontrivial n)) = middle.
  by do 2 case: exceeds; lia.
rewrite /middle cardE size_filter count_filter; apply: eq_count => S.
rewrite !inE andbA [RHS]andbC [_ && (S != set0)]andbC /=.
rewrite -[S \in _]/(nontrivial S) -/(nontrivial S); case S_in: (nontrivial S);
  rewrite ?andbF // !andbT.
rewrite /above (divisor_pos v cost always); last by rewrite /is_row /= S_in eqxx; case: c single.
by rewrite overE /exceeds subr_gt0 subr_ge0.
Qed.

Lemma check_levels_fromP prune o above levels : faithful R n g dom c x o ->
  check_levels_from prune s o (Z.of_nat above) levels = Passes tt ->
  has_levels (ratios v cost c z) above levels.
Proof.
move=> ok; elim: levels above => //= -[e k] later IH above; case: ifP => // pos.
case over_e: rows_above => [a|] //=; case: Z.eqb_spec => // a_is.
case from_e: rows_above => [b|] //=; case: Z.eqb_spec => // b_is rest.
have {}over_e : a = Z.of_nat (count (> number R e) (ratios v cost c z)) := rows_aboveE ok over_e.
have {}from_e := rows_aboveE ok from_e; set l := ratios _ _ _ _ in over_e from_e *.
have parts : count (fun a => exceeds false a (number R e)) l =
    (count (> number R e) l + count_mem (number R e) l)%N.
  by elim: (l) => //= r t ->; case: (ltgtP (number R e) r); lia.
move: from_e over_e; rewrite parts; set greater := count _ l; set equal := count _ l => ? ?.
by split; try lia; apply: IH; rewrite -rest; congr check_levels_from; lia.
Qed.

End Meaning.
