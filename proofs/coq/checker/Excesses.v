(** The excesses under the claimed payoffs: of one row, and of all of them as a list or a tree. *)

From Exactnuc Require Import Prelude Rows Fractions Vectors Coalitions Trees Games.
From mathcomp Require Import ring.
Local Open Scope ring_scope.

Definition bit_row := (seq bool * seq bool)%type.
Definition row_vector (r : bit_row) := vsub (ones r.1) (ones r.2).

Record rated := Rated { rated_row : bit_row; rated_excess : fraction; rated_divisor : fraction }.

Inductive overview := Listed of seq rated | Compact of tree | OutOfReach.

(** What the conditions speak of. The model is kept so that it is built once. *)
Record setting := Setting {
  players : nat; values : model; costly : bool; bounded_by : domain; judged_by : concept;
  point : seq fraction }.

Definition setting_of n g dom c x := Setting n (model_of n g) (is_cost g) dom c x.

Section Code.
Variable s : setting.
Local Notation n := (players s).
Local Notation v := (worth (values s)).

Definition fsign := if costly s then fopp f1 else f1.
Definition fhalf := Fraction 1%Z 2%positive.
Definition fdeficit bs := fmul fsign (fsub (v bs) (fsum bs (point s))).

Definition fexcess (r : bit_row) :=
  match judged_by s with
  | Anti => fopp (fdeficit (map negb r.1))
  | SimplifiedModiclus => fmul fhalf (fsub (fdeficit r.1) (fdeficit (map negb r.1)))
  | Modiclus => fsub (fdeficit r.1) (fdeficit r.2)
  | _ => fdeficit r.1
  end.

Definition fdivisor bs :=
  match judged_by s with
  | PerCapita => fsum bs (nseq n f1)
  | Proportional =>
      if costly s then fsub (fsum bs (mkseq (fun i => v (singleton n i)) n)) (v bs) else v bs
  | Disruption => fmul fsign (fsub (fsub (v (nseq n true)) (v (map negb bs))) (v bs))
  | _ => f1
  end.

Definition fslack i :=
  match bounded_by s with
  | Nonnegative => nth f0 (point s) i
  | Imputation => fopp (fdeficit (singleton n i))
  | Free => f0
  end.

Definition is_bit_row (r : bit_row) :=
  if judged_by s is Modiclus then r.1 != r.2
  else (r.1 != nseq n false) && (r.1 != nseq n true) && (r.2 == nseq n false).

Definition bit_rows :=
  let coalitions := masks n in
  let subtracted := if judged_by s is Modiclus then coalitions else [:: nseq n false] in
  [seq r <- [seq (bs, cs) | cs <- subtracted, bs <- coalitions] | is_bit_row r].

Definition rate r := Rated r (fexcess r) (fdivisor r.1).

Definition excess_tree t :=
  let e := tree_scale fsign (tree_add t (Linear (form_scale (fopp f1) (f0 :: point s)))) in
  let opposite := tree_scale (fopp f1) (tree_flip n e) in
  match judged_by s with
  | Nucleolus | PerCapita => Compact e
  | Anti => Compact opposite
  | SimplifiedModiclus => Compact (tree_scale fhalf (tree_add e opposite))
  | _ => OutOfReach
  end.

(** The excess, less the divisor times e. *)
Definition over t e :=
  let divisor := if judged_by s is PerCapita then f0 :: nseq n f1 else [:: f1] in
  tree_add t (Linear (form_scale (fopp e) divisor)).

Definition overview_of (listable nodes : nat) :=
  if ((if judged_by s is Modiclus then n + n else n) <= listable)%N then Listed (map rate bit_rows)
  else if (values s, n) is (Piecewise t, _.+1) then
    if spend t nodes is O then OutOfReach else excess_tree t
  else OutOfReach.

End Code.

Section Meaning.
Variables (R : realFieldType) (n : nat) (g : game) (dom : domain) (c : concept) (x : seq fraction).
Local Notation s := (setting_of n g dom c x).
Local Notation v := (@value R n g).
Local Notation cost := (is_cost g).
Local Notation z := (fun i : 'I_n => entry R x i).
Local Notation number := (number R).
Implicit Types (S : {set 'I_n}) (r : row n).

Definition row_bits r : bit_row := (bits r.1, bits r.2).

Lemma fsignE : number (fsign s) = sign R cost.
Proof. by rewrite /fsign /sign /=; case: ifP; rewrite ?foppE f1E. Qed.

Lemma fhalfE : number fhalf = 2%:R^-1.
Proof. exact: mul1r. Qed.

Lemma fdeficitE S : number (fdeficit s (bits S)) = deficit v cost z S.
Proof. by rewrite deficitE fmulE fsignE fsubE worthE fsumE. Qed.

Lemma fexcessE r : number (fexcess s (row_bits r)) = excess v cost c z r.
Proof.
rewrite /fexcess /excess -!fdeficitE -bitsC [judged_by _]/=; move: (fdeficit _) => e.
by case: c; rewrite ?fmulE ?fhalfE ?fsubE ?foppE // mulrC.
Qed.

Let headcount S : \sum_(i in S) entry R (nseq n f1) i = #|S|%:R.
Proof. by rewrite -sumr_const; apply: eq_bigr => i _; rewrite entryE nth_nseq ltn_ord f1E. Qed.

Lemma fdivisorE S : number (fdivisor s (bits S)) = divisor v cost c S.
Proof.
rewrite /fdivisor /divisor -/(sign R cost) -fsignE; move: (fsign _) => sg /=.
case: c; rewrite ?f1E //; first by rewrite fsumE.
  case: ifP => _; rewrite ?fsubE worthE // fsumE; congr (_ - _); apply: eq_bigr => i _.
  by rewrite entryE nth_mkseq // bits1 worthE.
by rewrite fmulE !fsubE bitsT bitsC !worthE.
Qed.

Lemma fslackE (i : 'I_n) : number (fslack s i) = slack v cost dom z i.
Proof.
rewrite /fslack /slack -fdeficitE -bits1; move: (fdeficit _) => e /=.
by case: dom; rewrite ?entryE ?foppE ?f0E.
Qed.

Lemma is_bit_rowE r : is_bit_row s (row_bits r) = is_row c r.
Proof. by rewrite /is_bit_row /= bits0 bitsT !(inj_eq (@bits_inj n)). Qed.

Lemma bit_rowsE : perm_eq (bit_rows s) (map row_bits (enum (is_row c))).
Proof.
apply: uniq_perm.
- rewrite filter_uniq // allpairs_uniq ?uniq_masks //; last by move=> [? ?] [? ?] _ _ [-> ->].
  by case: (judged_by _); rewrite ?uniq_masks.
- by rewrite map_inj_uniq ?enum_uniq // => -[? ?] [? ?] [/bits_inj -> /bits_inj ->].
move=> b; rewrite mem_filter; apply/andP/mapP => [[+ /allpairsP [[cs bs] [cs_in bs_in same]]]|[r]].
  have /bits_onto [S S_eq] : size bs = n by apply/eqP; rewrite -mem_masks.
  have /bits_onto [T T_eq] : size cs = n.
    by apply/eqP; move: cs_in; case: (judged_by _); rewrite ?mem_masks // inE => /eqP /= ->;
      rewrite size_nseq.
  by rewrite same S_eq T_eq (is_bit_rowE (S, T)); exists (S, T); rewrite ?mem_enum.
rewrite mem_enum => r_row ->; rewrite is_bit_rowE; split=> //.
apply: (allpairs_f (fun cs bs => (bs, cs))) (bits_in _).
have := row_well_formed r_row; rewrite /well_formed /= bits0.
by case: c; rewrite ?bits_in // => /eqP ->; rewrite mem_head.
Qed.

(** The tree t gives the excesses. *)
Definition describes t :=
  [/\ (0 < n)%N, always_defined c, c <> Modiclus &
      forall S e, number (eval (bits S) (over s t e)) =
                  excess v cost c z (S, set0) - divisor v cost c S * number e].

Definition faithful o :=
  match o with
  | Listed rows => perm_eq (map rated_row rows) (map row_bits (enum (is_row c))) /\
                   rows = map (rate s) (map rated_row rows)
  | Compact t => describes t
  | OutOfReach => True
  end.

Lemma overview_ofP listable nodes : faithful (overview_of s listable nodes).
Proof.
rewrite /overview_of; case: ifP => _; first by rewrite /= -map_comp map_id bit_rowsE.
case pieces: (values s) => [t|] //; case some: (players s) => //; case: spend => // _.
have pos : (0 < n)%N by rewrite [n]some.
rewrite /excess_tree; set e := tree_scale (fsign s) _.
have eE S : number (eval (bits S) e) = deficit v cost z S.
  rewrite tree_scaleE tree_addE fsignE deficitE -worthE [model_of _ _]pieces form_scaleE.
  by rewrite apply_consE f0E foppE f1E add0r mulN1r.
rewrite /faithful /describes /over /=; move: e eE => e eE.
by case: c => //; split=> // S a; rewrite !(tree_addE, tree_scaleE, tree_flipE, eE) form_scaleE
  ?constantE ?apply_consE ?headcount !foppE ?f0E ?f1E ?fhalfE /=; field.
Qed.

End Meaning.
