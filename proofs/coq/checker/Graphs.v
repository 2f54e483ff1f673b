(** Spanning-tree and assignment games as tables. A tree is a smaller tree and a leaf, and a
    matching is a smaller matching and a pair. *)

From Exactnuc Require Import Prelude Fractions Coalitions Tables Optima.
Local Open Scope ring_scope.

Definition fcell (matrix : seq (seq fraction)) i j := nth f0 (nth [::] matrix i) j.

Definition leaves distances bs :=
  List.flat_map (fun i => let rest := without bs i in
    [seq (rest, fcell distances i.+1 k) | k <- 0%N :: map S (members rest)]) (members bs).

Definition spanning_trees n distances :=
  let star := mkseq (fun i => fcell distances i.+1 0) n in
  optima true (fsum^~ star) (leaves distances) (masks n) n.+1.

Definition couples profits bs :=
  let r := size profits in
  let columns := [seq j <- members bs | (r <= j)%N] in
  List.flat_map (fun i => [seq (without (without bs i) j, fcell profits i (j - r)) | j <- columns])
    [seq i <- members bs | (i < r)%N].

Definition matchings n profits := optima false (fun=> f0) (couples profits) (masks n) n.+1.

Lemma in_pairs (T : Type) (f : nat -> nat -> T) (s : seq nat) (t : nat -> seq nat) m :
  List.In m (List.flat_map (fun i => map (f i) (t i)) s) <->
  exists i j, [/\ i \in s, j \in t i & m = f i j].
Proof.
have InE (k : nat) l : List.In k l <-> k \in l.
  elim: l => //= a l IH; rewrite inE; split=> [[->|/IH ->]|/predU1P [->|/IH]]; rewrite ?eqxx ?orbT;
    auto.
rewrite List.in_flat_map; split=> [[i [/InE i_in /List.in_map_iff [j [<- /InE j_in]]]]|].
  by exists i, j.
by case=> i [j [/InE i_in /InE j_in ->]]; exists i; split=> //; apply: List.in_map.
Qed.

Section Meaning.
Variables (R : realFieldType) (n : nat).
Implicit Types (S T : {set 'I_n}) (p : {ffun 'I_n -> option 'I_n}).

Let fcellE matrix i j : number R (fcell matrix i j) = cell R matrix i j.
Proof. by rewrite /cell entryE. Qed.

Let membersP S (k : nat) : reflect (exists2 i : 'I_n, i \in S & k = i) (k \in members (bits S)).
Proof.
by rewrite membersE; apply: (iffP mapP) => -[i]; rewrite ?mem_enum; exists i; rewrite ?mem_enum.
Qed.

Let fewer S i : i \in S -> (#|S :\ i| < #|S|)%N.
Proof. by move=> /properD1 /proper_card. Qed.

Let among S (k : option 'I_n) := if k is Some j then j \in S else false.

Let treeP S p : reflect
  ((forall i j, i \in S -> p i = Some j -> j \in S) /\
   forall T, T \subset S -> T != set0 -> exists2 i, i \in T & ~~ among T (p i))
  (is_tree S p).
Proof.
have amongE T k : (k \in Some @: T) = among T k.
  by case: k => [j|]; [rewrite mem_imset //; apply: Some_inj | apply/imsetP => -[]].
apply: (iffP andP) => -[closed acyclic]; split.
- move=> i j /(imset_f p) /(subsetP closed) /[swap] ->.
  by rewrite in_setU1 amongE.
- move=> T; rewrite -powersetE => /(forall_inP acyclic) /implyP /[apply].
  by case/subsetPn => _ /imsetP [i i_in ->]; rewrite amongE; exists i.
- apply/subsetP => _ /imsetP [i /closed inside ->]; rewrite in_setU1 amongE.
  by case: (p i) inside => //= j; apply.
apply/forall_inP => T; rewrite powersetE => sub; apply/implyP => /(acyclic T sub) [i i_in out].
by apply/subsetPn; exists (p i); rewrite ?imset_f ?amongE.
Qed.

Let attach S i k p : i \in S -> oapp (mem (S :\ i)) true k ->
  is_tree (S :\ i) p -> is_tree S [ffun l => if l == i then k else p l].
Proof.
move=> i_in k_ok /treeP [closed acyclic]; apply/treeP; split=> [l j l_in|T sub some].
  rewrite ffunE; case: ifPn => [_ k_is|differ]; first by move: k_ok; rewrite k_is => /setD1P [].
  by move/closed; rewrite !inE differ l_in => /(_ isT) /andP [].
have [alone|/(acyclic _ (setSD _ sub)) [l l_in out]] := eqVneq (T :\ i) set0.
  have /eqP -> : T == [set i].
    by move/eqP: alone; rewrite setD_eq0 subset1 (negPf some) orbF.
  exists i; rewrite ?inE // ffunE eqxx.
  by case: k k_ok => //= j /setD1P []; rewrite inE.
have /setD1P [/negPf differ l_T] := l_in; exists l; rewrite // ffunE differ.
case parent: (p l) out => [j|] //=.
by have /setD1P [/[!inE] -> _] := closed l j (subsetP (setSD _ sub) l l_in) parent.
Qed.

(** If each member were a parent, no member's parent could be outside S. *)
Let detach S p : is_tree S p -> S != set0 ->
  exists i, [/\ i \in S, if p i is Some j then j \in S :\ i else true & is_tree (S :\ i) p].
Proof.
move=> tree some; have /treeP [closed acyclic] := tree.
have /subsetPn [_ /imsetP [i i_in ->] leaf] : ~~ (Some @: S \subset p @: S).
  case/andP: tree => _ /forall_inP /(_ S); rewrite powersetE subxx some => /(_ isT).
  apply: contra => onto; suff /eqP -> : Some @: S == p @: S by [].
  by rewrite eqEcard onto (card_imset _ (@Some_inj _)) leq_imset_card.
have inside l j : l \in S -> p l = Some j -> j \in S :\ i.
  move=> l_in parent; rewrite !inE (closed l) // andbT.
  by apply: contraNneq leaf => <-; rewrite -parent imset_f.
exists i; split=> //; first by case parent: (p i) => [j|] //; apply: inside parent.
apply/treeP; split=> [l j /setD1P [_ /inside]|T sub]; first exact.
by apply: acyclic; apply: subset_trans sub (subD1set _ _).
Qed.

Lemma spanning_treesE distances S :
  number R (find_value (spanning_trees n distances) (bits S)) = value R (SpanningTree distances) S.
Proof.
have leavesE T m := in_pairs (fun i k => (without (bits T) i, fcell distances i.+1 k))
  (members (bits T)) (fun i => 0%N :: map succn (members (without (bits T) i))) m.
apply: (@optimaE R n _ true _ _ (@is_tree n) (tree_length R distances) [ffun=> None]) => {}S.
- apply/treeP; split=> [i j|T _ /set0Pn [i i_in]]; first by rewrite ffunE.
  by exists i; rewrite // ffunE.
- by rewrite fsumE; apply: eq_bigr => i _; rewrite entryE nth_mkseq // ffunE fcellE.
- move=> m /leavesE [_ [node [/membersP [i i_in ->] + ->]]]; rewrite withoutE => node_in.
  have [k k_ok ->] : exists2 k : option 'I_n,
      oapp (mem (S :\ i)) true k & node = if k is Some j then j.+1 else 0%N.
    by case/predU1P: node_in => [->|/mapP [_ /membersP [j ? ->] ->]];
      [exists None | exists (Some j)].
  exists (S :\ i); split=> [||p /(attach i_in k_ok) tree] //; first exact: fewer.
  eexists; first exact: tree.
  rewrite /tree_length (big_setD1 i) //= ffunE eqxx fcellE; congr (_ + _).
  by apply: eq_bigr => l /setD1P [/negPf differ _]; rewrite ffunE differ.
move=> p tree; have [->|/(detach tree) [i [i_in parent rest]]] := eqVneq S set0.
  by left; rewrite /tree_length !big_set0.
right; pose node := if p i is Some j then j.+1 else 0%N.
exists (S :\ i), (fcell distances i.+1 node), p; split=> //; last first.
  by rewrite /tree_length (big_setD1 i) // fcellE.
apply/leavesE; exists (val i), node; rewrite withoutE; split=> //; first by apply/membersP;
  exists i.
by rewrite /node; case: (p i) parent => // j j_in; rewrite inE map_f ?orbT //; apply/membersP;
  exists j.
Qed.

Let matchingP r S (M : {set 'I_n * 'I_n}) : reflect
  ((forall e, e \in M -> [&& e.1 \in S, e.2 \in S & (e.1 < r <= e.2)%N]) /\
   {in M &, forall e f, (e.1 == f.1) = (e.2 == f.2)})
  (is_matching r S M).
Proof.
apply: (iffP forall_inP) => [ok|[inside apart] e e_in].
  by split=> [e /ok /and4P [-> -> ->] //|e f /ok /and4P [_ _ _ /forall_inP apart] /apart /eqP].
by have /and3P [-> -> ->] := inside e e_in; apply/forall_inP => f f_in; rewrite apart.
Qed.

Lemma matchingsE profits S :
  number R (find_value (matchings n profits) (bits S)) = value R (Assignment profits) S.
Proof.
pose r := size profits.
have couplesE T m := in_pairs (fun i j => (without (without (bits T) i) j, fcell profits i (j - r)))
  [seq i <- members (bits T) | (i < r)%N] (fun=> [seq j <- members (bits T) | (r <= j)%N]) m.
pose score S (M : {set 'I_n * 'I_n}) := \sum_(e in M) cell R profits e.1 (e.2 - r).
have empty T : score T set0 = 0 by apply: big_set0.
have -> : value R (Assignment profits) S = optimum false (is_matching r) score set0 S.
  by rewrite /optimum empty.
apply: optimaE => {}S.
- by apply/forall_inP => e /[!inE].
- by rewrite f0E empty.
- move=> m /couplesE [a [b []]]; rewrite !mem_filter => /andP [+ /membersP [i i_in a_is]].
  move=> + /andP [+ /membersP [j j_in b_is]] ->; rewrite a_is b_is !withoutE => row column.
  exists (S :\ i :\ j); split=> // [|M /matchingP [inside apart]].
    exact: leq_ltn_trans (subset_leq_card (subD1set _ _)) (fewer i_in).
  have new e : e \in M -> (e.1 == i) = false /\ (e.2 == j) = false.
    by move=> /inside /[!inE] /and3P [/and3P [_ /negPf ? _] /andP [/negPf ? _] _].
  exists ((i, j) |: M); last first.
    by rewrite /score big_setU1 ?fcellE //; apply/negP => /new []; rewrite eqxx.
  apply/matchingP; split=> [e /setU1P [->|/inside]|e f].
  + by rewrite /= i_in j_in row.
  + by rewrite !inE => /and3P [/and3P [_ _ ->] /and3P [_ _ ->]].
  case/setU1P => [->|e_in] /setU1P [->|f_in] /=; rewrite ?eqxx //; last exact: apart.
    by rewrite eq_sym [j == _]eq_sym; case: (new f f_in) => -> ->.
  by case: (new e e_in) => -> ->.
move=> M /matchingP [inside apart]; have [->|[[i j] e_in]] := set_0Vmem M; [by left | right].
have /and4P [/= i_in j_in row column] := inside _ e_in.
exists (S :\ i :\ j), (fcell profits i (j - r)), (M :\ (i, j)); split.
- apply/couplesE; exists (val i), (val j); rewrite !withoutE !mem_filter row column.
  by split=> //; apply/membersP; [exists i | exists j].
- apply/matchingP; split=> [[k l] /setD1P [differ f_in]|e f /setD1P [_ ?] /setD1P [_ ?]];
  last exact: apart.
  have /and4P [/= k_in l_in k_row l_column] := inside _ f_in.
  move: differ (apart _ _ f_in e_in); rewrite !inE k_in l_in xpair_eqE /= -!val_eqE /=.
  by move: row column k_row l_column; clear; lia.
by rewrite /score (big_setD1 (i, j)) // fcellE.
Qed.

End Meaning.
