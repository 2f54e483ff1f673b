(** The three functions that the program calls. *)

From Exactnuc Require Import Prelude Search Counting Excesses Steps Payoffs Levels Bounds.

(** The theorems hold whatever these are. Bad ones can only make a check fail. *)
Record hints := Hints {
  listable : nat;  (** List the coalitions of a game with this many players or fewer. *)
  tree_nodes : nat;
  search : searcher;
  prune : pruner;
  find_mixes : mixer }.

Definition after (T : Type) (first : outcome T) (next : T -> outcome unit) :=
  match first with Passes a => next a | Fails name k => Fails name k | TooLarge => TooLarge end.

Definition look h s := overview_of s (listable h) (tree_nodes h).

Definition check_payoffs h g dom c payoffs p :=
  let s := setting_of (size payoffs) g dom c payoffs in
  after (narrow (search h) g s (look h s) p)
    (fun L => if L is [::] then Passes tt else Fails Complete 0).

Definition check_levels h g c payoffs levels :=
  let s := setting_of (size payoffs) g Free c payoffs in
  check_levels_from (prune h) s (look h s) 0%Z levels.

Definition check_bounds h g dom lower upper x p last :=
  let s := setting_of (size lower) g dom Nucleolus x in
  let o := look h s in
  after (narrow (search h) g s o p)
    (fun L => check_last (search h) (find_mixes h) s o (size (steps p)).+1 L last lower upper).
