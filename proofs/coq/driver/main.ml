(* The command. It reports as proved only what a verified function has passed. *)

open Refusal
module V = Verified

external raise_stack_limit : unit -> unit = "raise_stack_limit"

let listable = ref 16
let max_states = ref 2_000_000
let with_levels = ref true
let tree_nodes = Evidence.nat 10_000

(* Listing is the last resort, so it may go further where a search cannot be used. *)
let last_resort = 20

let hints (claim : Claim.t) listable =
  { V.listable = Evidence.nat listable;
    tree_nodes;
    search = { arrange = Order.majors_first; find_proof = Search.find ~max_states:!max_states };
    prune = Cuts.prune ~max_states:!max_states ~spent:(ref 0);
    find_mixes = Mixes.find ~n:claim.n }

(* Whether a verified function passes. It is false if the game is too large. *)
let passes (claim : Claim.t) check =
  (match claim.game with
   | (V.SpanningTree _ | V.Assignment _) when claim.n > last_resort ->
     not_covered "spanning-tree and assignment games are covered up to %d players" last_resort
   | _ -> ());
  let attempt listable =
    match check (hints claim listable) with
    | V.Passes () -> true
    | V.TooLarge -> false
    | V.Fails (condition, V.O) -> invalid "condition %s fails" (Show.condition condition)
    | V.Fails (condition, step) ->
      invalid "condition %s fails in step %d" (Show.condition condition) (Evidence.int_of_nat step)
  in
  attempt !listable || (!listable < last_resort && claim.n <= last_resort && attempt last_resort)

let must_pass (claim : Claim.t) check =
  if not (passes claim check) then
    not_covered
      "the concept %s of this game of %d players needs a list of its rows, which is too long"
      (Show.name Claim.concepts claim.concept) claim.n

let levels_line (claim : Claim.t) payoffs stated =
  let whole (e, (k : Q.t)) =
    if Z.equal k.den Z.one then (e, k.num) else invalid "condition levels fails"
  in
  let levels = List.map whole stated in
  if levels = [] then "Levels: none listed"
  else if not !with_levels then "Levels: NOT CHECKED (--no-levels)"
  else if passes claim (fun h -> V.check_levels h claim.game claim.concept payoffs levels) then
    "Levels, with their counts: " ^ Show.levels levels
  else "Levels: NOT CHECKED (too large to count)"

(* The lines that say what was proved. *)
let prove ({ Claim.n; game; domain; concept; answer } as claim) ~version json =
  let heading what =
    [ "Proved: " ^ what ^ " of this game."; "Game: " ^ Show.game game;
      "Domain: " ^ Show.name Claim.domains domain ]
  in
  match answer with
  | Payoffs { payoffs; levels; _ } ->
    let proof = Evidence.proof claim ~version ~more_keys:[] json in
    must_pass claim (fun h -> V.check_payoffs h game domain concept payoffs proof);
    heading
      (if concept = V.Nucleolus then "the nucleolus"
       else "the concept " ^ Show.name Claim.concepts concept)
    @ [ "Payoffs: " ^ Show.numbers payoffs; levels_line claim payoffs levels;
        "Not checked: levels_complete, and descriptive text such as names." ]
  | Bounds { lower; upper } ->
    let proof = Evidence.proof claim ~version ~more_keys:[ "point"; "last" ] json in
    let point = Fields.numbers "point" n (Fields.field "proof" json "point") in
    let last = Evidence.step claim (Fields.field "proof" json "last") in
    must_pass claim (fun h -> V.check_bounds h game domain lower upper point proof last);
    heading "bounds on the nucleolus"
    @ [ "Lower: " ^ Show.numbers lower; "Upper: " ^ Show.numbers upper;
        "Not checked: descriptive text such as names." ]

let check_document json =
  if Fields.find "a certificate" json "error" <> None then
    unreadable "it holds an error and no result";
  let wrapped = Fields.find "a certificate" json "certificate" in
  let certificate = Option.value wrapped ~default:json in
  let claim = Claim.of_certificate certificate and version = Claim.version certificate in
  if wrapped <> None then Claim.check_agreement json ~version claim;
  List.iter print_endline
    (prove claim ~version (Fields.field "the certificate" certificate "proof"))

let check_file path =
  let checked = ref 0 and place = ref "" in
  let refuse status word message = Printf.eprintf "%s: %s%s\n" word !place message; status in
  let check (line, json) =
    if line > 1 then place := Printf.sprintf "line %d: " line;
    if !checked > 0 then print_newline ();
    check_document json;
    place := "";
    incr checked
  in
  try
    Seq.iter check (Json.documents (Text.read path));
    if !checked = 0 then unreadable "the file is empty";
    0
  with
  | Invalid message -> refuse 1 "Invalid" message
  | Unreadable message -> refuse 2 "Unreadable" message
  | Not_covered message -> refuse 3 "Not checked" message
  | Out_of_memory | Stack_overflow -> refuse 3 "Not checked" "the machine ran out of memory"

let () =
  let usage =
    "Usage: verified-check [OPTIONS] FILE\n\
     Checks a certificate, or a file with one a line. FILE may be - for standard input.\n\
     Exit status: 0 proved, 1 invalid, 2 unreadable, 3 too large or not covered."
  in
  let paths = ref [] in
  let add path = paths := path :: !paths in
  let count cell =
    Arg.Int (fun k -> if k < 0 then raise (Arg.Bad "a limit may not be negative") else cell := k)
  in
  Arg.parse
    (Arg.align
       [ ("--no-levels", Arg.Clear with_levels, " Check the payoffs only");
         ("--max-states", count max_states,
           "N The most states in a search, or in one layer of a count");
         ("--list-up-to", count listable,
           "N List the coalitions up to N players, and search above (16)");
         ("-", Arg.Unit (fun () -> add "-"), "") ])
    add usage;
  listable := min !listable 30;
  raise_stack_limit ();
  (* Each minor collection walks the stack, so they should be rare. *)
  Gc.set { (Gc.get ()) with minor_heap_size = 32 lsl 20; space_overhead = 200 };
  match !paths with [ path ] -> exit (check_file path) | _ -> prerr_endline usage; exit 2
