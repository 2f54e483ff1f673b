(** The two conditions that speak of all rows: defined and maximal. *)

From Exactnuc Require Import Prelude Rows Fractions Vectors Span Coalitions Trees Systems Search
  Excesses.
Local Open Scope ring_scope.

(** Both answer [None] if the game is too large. *)
Definition defined s o :=
  if always_defined (judged_by s) then Some true
  else if o is Listed rows then
    let strict := if judged_by s is Disruption then true else false in
    Some ((strict || fle f0 (fdivisor s (nseq (players s) true))) &&
          all (fun r => fle f0 (rated_divisor r) &&
                        (fle (rated_excess r) f0 || ~~ strict && flt f0 (rated_divisor r))) rows)
  else None.

Definition maximal search s o (L : span) e :=
  let labels := label L in
  match o with
  | Listed rows =>
      Some (all (fun r => fle (rated_excess r) (fmul (rated_divisor r) e) ||
                          (dot (row_vector (rated_row r)) labels =? 0)%Z) rows)
  | Compact t => Some (all (only_label_0 search (players s) labels) (systems true (over s t e)))
  | OutOfReach => None
  end.

Section Meaning.
Variables (R : realFieldType) (n : nat) (g : game) (dom : domain) (c : concept) (x : seq fraction).
Local Notation s := (setting_of n g dom c x).
Local Notation v := (@value R n g).
Local Notation cost := (is_cost g).
Local Notation z := (fun i : 'I_n => entry R x i).

Lemma all_listed (p : pred rated) rows r :
  faithful R n g dom c x (Listed rows) -> all p rows -> is_row c r -> p (rate s (@row_bits n r)).
Proof.
case=> same ->; rewrite all_map (perm_all _ same) all_map => /allP ok r_row.
by apply: ok; rewrite mem_enum.
Qed.

Lemma definedP o : faithful R n g dom c x o -> defined s o = Some true -> forall r, is_row c r ->
  0 <= divisor v cost c r.1 /\ (divisor v cost c r.1 = 0 -> excess v cost c z r <= 0).
Proof.
rewrite /defined; case: ifP => [always _ _ r /(divisor_pos v cost always) pos|_].
  by rewrite ltW //; split=> // zero; rewrite zero ltxx in pos.
case: o => // rows ok [/andP [_ each]] r /(all_listed ok each) /=.
rewrite !(fleE R) (fltE R) fexcessE fdivisorE f0E => /andP [-> flat]; split=> // zero.
by rewrite zero ltxx andbF orbF in flat.
Qed.

Lemma maximalP search o L e : faithful R n g dom c x o -> maximal search s o L e = Some true ->
  forall r, is_row c r -> divisor v cost c r.1 * number R e < excess v cost c z r ->
  inside L (row_vector (row_bits r)).
Proof.
move=> ok checked r r_row above; apply: labelP => [j|].
  by rewrite nth_vsub !nth_ones; do 2 case: ifP.
case: o ok checked => // [rows|t] ok [each].
  have /= := all_listed ok each r_row.
  by rewrite (fleE R) fmulE fexcessE fdivisorE leNgt above => /Z.eqb_eq.
case: ok => _ _ single overE; case: r r_row above => S T r_row.
have /eqP -> : T == set0 by have := row_well_formed r_row; case: c single.
rewrite -subr_gt0 -overE => above.
have /hasP [cs cs_in met] : has (all (holds (bits S))) (systems true (over s t e)).
  by rewrite has_count (systemsE R) /= above.
have none u : dot u (ones (bits (set0 : {set 'I_n}))) = 0%Z.
  by rewrite -bits0; elim: n u => [|k IH] [|a u] //=; rewrite IH; lia.
rewrite dotC dot_vsub none dotC (@only_label_0P search _ cs) // size_bits.
exact: (allP each).
Qed.

End Meaning.
