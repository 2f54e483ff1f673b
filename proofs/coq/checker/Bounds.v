(** Bounds on the nucleolus. It leaves no negative slack in the entries of the last step, so a mix
    of them that equals a payoff, up to L, bounds that payoff. Unverified code finds the mixes. *)

From Exactnuc Require Import Prelude Leximax Rows Fractions Vectors Span Coalitions Search Excesses
  Maximal Steps Payoffs.
From mathcomp Require Import ring.
Local Open Scope ring_scope.

(** From L, the vectors and their weights: for each i and a, a positive d and weights that mix the
    vectors into d·a·e_i, up to L. *)
Definition mixer := span -> seq vector -> vector -> option (nat -> Z -> Z * vector).

Fixpoint price (weights : vector) (rooms : seq fraction) :=
  match weights, rooms with
  | w :: weights, q :: rooms => fadd (fmul (whole w) q) (price weights rooms)
  | _, _ => f0
  end.

Definition rooms s st :=
  [seq room s (epsilon st) e.1 | e <- listed_rows st] ++ [seq fslack s e.1 | e <- listed_bounds st].

Definition moves_at_most L us qs (mix : nat -> Z -> Z * vector) i a gap :=
  let: (d, ws) := mix i a in
  [&& (0 <? d)%Z, all (Z.leb 0%Z) ws,
      inside L (vsub (combine ws us) (vscale d (unit_vector i a))) &
      fle (price ws qs) (fmul (whole d) gap)].

Definition check_last search (find : mixer) s o k L st lower upper : outcome unit :=
  let us := vectors s st in
  let qs := rooms s st in
  let a := if costly s then (-1)%Z else 1%Z in
  need all (Z.ltb 0%Z) (weights st) as Positive in k;
  need inside L (combine (weights st) us) as Balanced in k;
  ask maximal search s o L (epsilon st) as Maximal in k;
  need [&& eqn (size us) (size L).+1, ~~ has (inside L) (row_vectors st),
           all (fun e => has_bound s e.1) (listed_bounds st) &
           all (fun e => may_list s e.1 && fle f0 (room s (epsilon st) e.1)) (listed_rows st)]
    as Simplex in k;
  if find L us (weights st) is Some mix then
    need all (fun i => moves_at_most L us qs mix i a (fsub (nth f0 (point s) i) (nth f0 lower i)) &&
                       moves_at_most L us qs mix i (- a)%Z
                         (fsub (nth f0 upper i) (nth f0 (point s) i)))
           (iota 0 (players s)) as Within in k;
    Passes tt
  else Fails Simplex k.

Section Meaning.
Variables (R : realFieldType) (n : nat) (g : game) (dom : domain) (x : seq fraction).
Local Notation s := (setting_of n g dom Nucleolus x).
Local Notation v := (@value R n g).
Local Notation cost := (is_cost g).

Lemma moves_at_mostP (d : 'I_n -> R) L us qs mix (i : 'I_n) a gap :
  settled d L -> all2 (fun u q => 0 <= number R q + along d u) us qs ->
  moves_at_most L us qs mix i a gap -> 0 <= number R gap + integer R a * d i.
Proof.
rewrite /moves_at_most => agree each; case: (mix i a) => k ws.
case/and4P => /Z.ltb_lt/(integer_pos R) k_pos ws_pos /agree /eqP.
rewrite along_vsub along_vscale along_unit subr_eq0 (fleE R) fmulE wholeE => /eqP same cheap.
rewrite -(pmulr_rge0 _ k_pos) mulrDr -same; apply: le_trans (ler_add cheap (lexx _)).
elim: ws us qs ws_pos each {same cheap} => [|w ws IH] [|u us] [|q qs] //=;
  rewrite ?along_nil ?f0E ?addr0 // => /andP [w_pos /IH later] /andP [first /later rest].
rewrite faddE fmulE wholeE along_vadd along_vscale addrACA -mulrDr addr_ge0 // mulr_ge0 //.
by rewrite -(integer0 R) integer_le.
Qed.

Lemma nucleolus_unbeaten y w :
  is_nucleolus v cost dom y -> in_domain v cost dom w -> ~~ beats v cost Nucleolus w y.
Proof.
case=> _ best w_in; have [/forallP same|/forallPn differ] := boolP [forall i, w i == y i].
  by rewrite /beats (eq_ratios _ _ _ (fun i => eqP (same i))) /less ltxx.
have : beats v cost Nucleolus y w by apply/beatsP; rewrite !ratios_plain; apply: best.
by rewrite /beats /less => /lt_gtF ->.
Qed.

Lemma check_lastP search find o p k L st lower upper y :
  faithful R n g dom Nucleolus x o -> narrow search g s o p = Passes L ->
  check_last search find s o k L st lower upper = Passes tt -> is_nucleolus v cost dom y ->
  forall i : 'I_n, entry R lower i <= y i <= entry R upper i.
Proof.
move=> ok /(narrowP ok) [_ [z_in _] evened agrees] checked best i.
have y_ok : feasible v cost dom Nucleolus y by apply: feasible_in_domain; case: best.
have even : symmetric_on p y.
  by apply: contraT => /(evened y y_ok) [w [[/(nucleolus_unbeaten best) /negPf -> _] _]].
have [y_rival agree] := agrees y y_ok even (nucleolus_unbeaten best z_in).
move: checked; rewrite /check_last; case: ifP => // _; case: ifP => // _.
case top: maximal => [[]|] //; case: ifP => // /and4P [_ _ bounded listed].
case: (find _ _ _) => // mix.
have each : all2 (fun u q => 0 <= number R q + along (gain g x y) u) (vectors s st) (rooms s st).
  rewrite all2E !size_cat !size_map eqxx zip_cat ?size_map // !zip_map all_cat !all_map /=.
  apply/andP; split; last by apply: sub_all bounded => e /(bound_room y_rival).
  apply: sub_all listed => e /andP [may]; rewrite (fleE R) f0E.
  exact: (row_room y_rival agree top may).
case: allP => // /(_ i) + _; rewrite mem_iota ltn_ord => /(_ isT).
case/andP => /(moves_at_mostP agree each) + /(moves_at_mostP agree each).
have moved : integer R (if costly s then (-1)%Z else 1%Z) * gain g x y i = y i - entry R x i.
  by rewrite /gain /sign /=; case: cost; rewrite ?mul1r // !mulN1r opprK.
rewrite integerN mulNr moved !fsubE -!entryE /= => low high; apply/andP.
by split; rewrite -subr_ge0; [move: low | move: high]; congr (0 <= _); ring.
Qed.

End Meaning.
