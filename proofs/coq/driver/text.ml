(* From a file to UTF-8 text. *)

open Refusal

let bytes_of path =
  try
    let channel = if path = "-" then stdin else open_in_bin path in
    let all = Buffer.create 65536 in
    (try while true do Buffer.add_channel all channel 65536 done with End_of_file -> ());
    Buffer.contents all
  with Sys_error message -> unreadable "cannot read the file: %s" (String.escaped message)

let not_text () = unreadable "the file is not text in UTF-8 or UTF-16"

let from_utf16 unit_at bytes =
  if String.length bytes mod 2 = 1 then not_text ();
  let text = Buffer.create 65536 in
  let rec from i =
    if i < String.length bytes then begin
      let first = unit_at bytes i in
      let second = if i + 2 < String.length bytes then unit_at bytes (i + 2) else 0 in
      let pair = first lsr 10 = 0x36 && second lsr 10 = 0x37 in
      let code = if pair then
        0x10000 + ((first land 1023) lsl 10) + (second land 1023) else first in
      if not (Uchar.is_valid code) then not_text ();
      Buffer.add_utf_8_uchar text (Uchar.of_int code);
      from (i + if pair then 4 else 2)
    end
  in
  from 0;
  Buffer.contents text

let checked_utf8 text =
  let byte i = if i < String.length text then Char.code text.[i] else not_text () in
  let rec from i =
    if i < String.length text then
      if byte i < 0x80 then from (i + 1)
      else begin
        let more, least =
          if byte i lsr 5 = 6 then (1, 0x80)
          else if byte i lsr 4 = 14 then (2, 0x800)
          else if byte i lsr 3 = 30 then (3, 0x10000)
          else not_text ()
        in
        let code = ref (byte i land (0x3F lsr more)) in
        for k = i + 1 to i + more do
          if byte k lsr 6 <> 2 then not_text ();
          code := (!code lsl 6) + (byte k land 0x3F)
        done;
        if !code < least || not (Uchar.is_valid !code) then not_text ();
        from (i + 1 + more)
      end
  in
  from 0;
  text

(* JSON starts with an ASCII character, so a zero byte shows UTF-16 where there is no mark. *)
let read path =
  let bytes = bytes_of path in
  let text =
    match List.of_seq (String.to_seq (String.sub bytes 0 (min 2 (String.length bytes)))) with
    | [ '\xFE'; '\xFF' ] | [ '\x00'; _ ] -> from_utf16 String.get_uint16_be bytes
    | [ '\xFF'; '\xFE' ] | [ _; '\x00' ] -> from_utf16 String.get_uint16_le bytes
    | _ -> checked_utf8 bytes
  in
  let mark = if String.starts_with ~prefix:"\xEF\xBB\xBF" text then 3 else 0 in
  String.sub text mark (String.length text - mark)
