(** Checking a branch-and-bound proof that every solution of a system has the label 0.

    An item here is a player's label, followed by the coefficients. A goal is a vector of needs and
    a mark: whichever items meet the needs, their labels add up to the mark. With no mark, no items
    meet the needs. Unverified code finds the proof. *)

From Exactnuc Require Import Prelude Vectors Coalitions Systems.
Local Open Scope Z_scope.

Inductive reason :=
| Cut (multipliers : vector)        (** This mix of the needs is out of reach. *)
| Flat                              (** The mark and all the labels are 0. *)
| Known (name : Z)                  (** A lemma about the same items is at least as strong. *)
| Round (j : nat) (g : Z) of reason (** Need j can only be met in multiples of g. *)
| Exact (j : nat) (a b : Z) of reason
    (** Labels are b/a times coefficient j, so only sums above need j can miss the mark. *)
| Split (absent present : reason).  (** The first item stays out, or joins. *)

Record lemma := Proven { lemma_needs : vector; lemma_mark : option Z; lemma_reason : reason }.

(** A search tree. If it is out of order, lemmas are just not found. *)
Inductive shelf := Bare | Shelf (before : shelf) (name : Z) (here : lemma) (after : shelf).

Fixpoint fetch s name :=
  if s is Shelf before k here after then
    if name =? k then Some here else fetch (if name <? k then before else after) name
  else None.

Fixpoint whole_shelf (p : lemma -> bool) s :=
  if s is Shelf before _ here after then [&& whole_shelf p before, p here & whole_shelf p after]
  else true.

Definition marked (mark : option Z) (p : Z -> bool) := if mark is Some m then p m else false.

(** Shelf k holds lemmas about the items from k on. *)
Fixpoint justified (items : seq vector) shelves t mark r :=
  match r with
  | Cut y => all (Z.leb 0) y && (reach (0 :: y) items <? dot y t)
  | Flat => marked mark (Z.eqb 0) && all (fun item => item.[0%N] =? 0) items
  | Known name =>
      if fetch (head Bare shelves) name is Some l then
        vle (lemma_needs l) t && (if lemma_mark l is Some m then marked mark (Z.eqb m) else true)
      else false
  | Round j g r =>
      [&& 0 <? g, all (fun item => item.[j.+1] mod g =? 0) items &
          justified items shelves (vadd t (unit_vector j (- t.[j] mod g))) mark r]
  | Exact j a b r =>
      [&& ~~ (a =? 0), marked mark (fun m => a * m =? b * t.[j]),
          all (fun item => a * item.[0%N] =? b * item.[j.+1]) items &
          justified items shelves (vadd t (unit_vector j 1)) mark r]
  | Split absent present =>
      if items is item :: rest then
        justified rest (behead shelves) t mark absent &&
        justified rest (behead shelves) (vsub t (behead item))
          (omap (fun m => m - item.[0%N]) mark) present
      else false
  end.

(** A lemma may use only later shelves. *)
Fixpoint shelves_justified items shelves :=
  if shelves is s :: later then
    shelves_justified (behead items) later &&
    whole_shelf (fun l => justified items (Bare :: later)
                            (lemma_needs l) (lemma_mark l) (lemma_reason l)) s
  else true.

Record searcher := Searcher {
  arrange : seq vector -> rel vector;  (** The order to take these items in. *)
  find_proof : seq vector -> vector -> option (reason * seq shelf) }.

Definition only_label_0 (search : searcher) n (labels : vector) (cs : system) :=
  let unsorted := columns n (labels :: map behead cs) in
  let items := sort (arrange search unsorted) unsorted in
  if find_proof search items (needs cs) is Some (r, shelves) then
    shelves_justified items shelves && justified items shelves (needs cs) (Some 0) r
  else false.

Definition goal items (t : vector) (mark : option Z) :=
  forall s, s \in sums items -> (forall j, t.[j] <= s.[j.+1]) -> mark = Some s.[0%N].

Fixpoint sound_shelves items shelves :=
  if shelves is s :: later then
    sound_shelves (behead items) later /\
    forall name l, fetch s name = Some l -> goal items (lemma_needs l) (lemma_mark l)
  else True.

Lemma justifiedP items shelves t mark r :
  sound_shelves items shelves -> justified items shelves t mark r -> goal items t mark.
Proof.
elim: r items shelves t mark => [y||name|j g r IH|j a b r IH|r0 IH0 r1 IH1] items shelves t mark ok.
- move=> /andP [pos far] s /reachP /(_ (0 :: y)) + met; rewrite dot_cons.
  suff : dot y t <= dot y (behead s) by move: far; move: (reach _ _) (dot y (behead s)) => ? ?; lia.
  by apply: dot_monotone pos _; apply/vleP => j; rewrite nth_behead.
- case: mark => // m /andP [/Z.eqb_eq <- /allP flat] s s_in _; congr Some.
  by move: s s_in; apply: sums_ind => // item s /flat; rewrite nth_vadd; lia.
- case: shelves ok => //= first later [_ /(_ name)]; case: fetch => // l /(_ l erefl) known.
  case/andP => /vleP weaker same s s_in met.
  have {}known := known s s_in (fun j => Z.le_trans _ _ _ (weaker j) (met j)).
  by rewrite known in same; case: mark same => //= m /Z.eqb_eq <-.
- case/and3P => /Z.ltb_lt pos /allP multiples /(IH _ _ _ _ ok) rounded s s_in met.
  apply: rounded => // k; rewrite nth_vadd nth_unit; case: eqP => [->|_]; last by have :=
    met k; lia.
  have [q whole] : (g | s.[j.+1]).
    move: s s_in {met}; apply: sums_ind => [|item s /multiples /Z.eqb_eq];
      first exact: Z.divide_0_r.
    by rewrite nth_vadd Z.mod_divide; [apply: Z.divide_add_r | lia].
  have := Z.mod_le (s.[j.+1] - t.[j]) g; have := met j.
  by rewrite whole [_ * _ - _]Z.add_comm Z.mod_add; [move: (_ mod _) => ?|]; lia.
- case/and4P => nonzero on_mark /allP scale /(IH _ _ _ _ ok) above s s_in met.
  case: (Z.eq_dec t.[j] s.[j.+1]) => [exact|more]; last first.
    by apply: above => // k; rewrite nth_vadd nth_unit; have := met k; case: eqP => [->|_]; lia.
  have : a * s.[0%N] = b * s.[j.+1].
    move: s s_in {met exact}; apply: sums_ind => [|item s /scale]; rewrite ?nth_vadd ?nth_nil; lia.
  by case: mark on_mark {above} => // m /Z.eqb_eq; rewrite exact => ? ?; congr Some; nia.
case: items ok => // item rest ok.
have {}ok : sound_shelves rest (behead shelves) by case: shelves ok => // ? ? [].
case/andP => /(IH0 _ _ _ _ ok) absent /(IH1 _ _ _ _ ok) present s.
rewrite mem_cat => /orP [/absent //|/mapP [u /present on_mark -> met]].
have /on_mark : forall j, (vsub t (behead item)).[j] <= u.[j.+1].
  by move=> j; have := met j; rewrite nth_vadd nth_vsub nth_behead; lia.
rewrite nth_vadd; move: item.[0%N] u.[0%N] => p q.
by case: mark {absent present on_mark} => // m [?]; congr Some; lia.
Qed.

Lemma shelves_justifiedP items shelves :
  shelves_justified items shelves -> sound_shelves items shelves.
Proof.
elim: shelves items => //= s later IH items /andP [/IH ok each]; split=> // name l.
elim: s each => //= before IHb k here after IHa /and3P [/IHb + here_ok /IHa].
by case: (name =? k) => [_ _ [<-]|]; [apply: justifiedP here_ok | case: (name <? k)].
Qed.

Lemma only_label_0P search labels cs bs :
  only_label_0 search (size bs) labels cs -> all (holds bs) cs -> dot (ones bs) labels = 0.
Proof.
rewrite /only_label_0; case: find_proof => // -[r shelves] /andP [/shelves_justifiedP ok].
set items := columns _ _ => /(justifiedP ok) /(_ (total_of items bs)) proved /holds_needs met.
suff : Some 0 = Some (total_of items bs).[0%N] by rewrite total_columns => -[].
apply: proved => [|j]; last by rewrite total_columns; apply: met.
by rewrite (perm_mem (sums_perm (permEl (perm_sort _ _)))) sums_columns map_f // mem_masks.
Qed.
