(* Strict JSON, with numbers kept as written. Yojson would also take comments and bare keys. *)

open Refusal

type t =
  | Null
  | Bool of bool
  | Numeral of string
  | String of string
  | List of t list
  | Object of (string * t) list

let max_depth = 500

(* The value that starts at or after [start], and the place after it. *)
let value_at text start =
  let at = ref start in
  let peek () = if !at < String.length text then text.[!at] else '\x00' in
  let fail () =
    let before = String.split_on_char '\n' (String.sub text 0 (min !at (String.length text))) in
    unreadable "not JSON at line %d, byte %d" (List.length before)
      (1 + String.length (List.hd (List.rev before)))
  in
  let take among = String.contains among (peek ()) && (incr at; true) in
  let need among = if not (take among) then fail () in
  let skip among = while take among do () done in
  let blanks () = skip " \t\r\n" in
  let digits () = need "0123456789"; skip "0123456789" in
  let word spelling value = String.iter (fun c -> need (String.make 1 c)) spelling; value in
  let numeral () =
    let first = !at in
    ignore (take "-");
    if not (take "0") then digits ();
    if take "." then digits ();
    if take "eE" then (ignore (take "+-"); digits ());
    Numeral (String.sub text first (!at - first))
  in
  let escape out =
    match String.index_opt "\"\\/bfnrt" (peek ()) with
    | Some k -> incr at; Buffer.add_char out "\"\\/\b\012\n\r\t".[k]
    | None ->
      need "u";
      for _ = 1 to 4 do need "0123456789abcdefABCDEF" done;
      let code = int_of_string ("0x" ^ String.sub text (!at - 4) 4) in
      (* Only ASCII has a meaning here, so halves of a surrogate pair stay as written. *)
      if Uchar.is_valid code then Buffer.add_utf_8_uchar out (Uchar.of_int code)
      else Printf.bprintf out "\\u%04x" code
  in
  let string () =
    need "\"";
    let out = Buffer.create 16 in
    while not (take "\"") do
      if peek () < ' ' then fail ()
      else if take "\\" then escape out
      else (Buffer.add_char out (peek ()); incr at)
    done;
    Buffer.contents out
  in
  let sequence closing element =
    let rec more so_far =
      let so_far = element () :: so_far in
      blanks ();
      if take "," then more so_far else (need closing; List.rev so_far)
    in
    blanks ();
    if take closing then [] else more []
  in
  let rec value depth =
    if depth > max_depth then not_covered "the JSON is nested too deeply";
    blanks ();
    match peek () with
    | '[' -> incr at; List (sequence "]" (fun () -> value (depth + 1)))
    | '{' -> incr at; Object (sequence "}" (member (Hashtbl.create 8) (depth + 1)))
    | '"' -> String (string ())
    | 't' -> word "true" (Bool true)
    | 'f' -> word "false" (Bool false)
    | 'n' -> word "null" Null
    | _ -> numeral ()
  and member seen depth () =
    blanks ();
    let key = string () in
    if Hashtbl.mem seen key then unreadable "the key %S appears twice in one object" key;
    Hashtbl.add seen key ();
    blanks ();
    need ":";
    (key, value depth)
  in
  let result = value 0 in
  skip " \t\r";
  if !at < String.length text then need "\n";
  (result, !at)

(* The one value of a file, or one a line, each with the number of its first line. *)
let documents text =
  let rec from start line () =
    if start >= String.length text then Seq.Nil
    else if String.contains " \t\r\n" text.[start] then
      from (start + 1) (line + Bool.to_int (text.[start] = '\n')) ()
    else
      let value, stop = value_at text start in
      let spanned = String.split_on_char '\n' (String.sub text start (stop - start)) in
      Seq.Cons ((line, value), from stop (line + List.length spanned - 1))
  in
  from 0 1
