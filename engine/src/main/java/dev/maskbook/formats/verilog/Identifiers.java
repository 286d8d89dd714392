package dev.maskbook.formats.verilog;

import java.util.Set;

/** Writes names as Verilog's identifiers. */
final class Identifiers {
  /** The reserved words of Verilog and SystemVerilog, and three of Icarus Verilog's own. */
  private static final Set<String> RESERVED =
      Set.of(
          """
          always and assign automatic begin buf bufif0 bufif1 case casex casez cell cmos config deassign default
          defparam design disable edge else end endcase endconfig endfunction endgenerate endmodule endprimitive
          endspecify endtable endtask event for force forever fork function generate genvar highz0 highz1 if ifnone
          incdir include initial inout input instance integer join large liblist library localparam macromodule medium
          module nand negedge nmos nor noshowcancelled not notif0 notif1 or output parameter pmos posedge primitive
          pull0 pull1 pulldown pullup pulsestyle_ondetect pulsestyle_onevent rcmos real realtime reg release repeat
          rnmos rpmos rtran rtranif0 rtranif1 scalared showcancelled signed small specify specparam strong0 strong1
          supply0 supply1 table task time tran tranif0 tranif1 tri tri0 tri1 triand trior trireg unsigned use uwire
          vectored wait wand weak0 weak1 while wire wor xnor xor assert before bit bool break byte class const
          continue cover do enum final int local logic new null priority program ref return static string struct
          this type union unique var void wone wreal accept_on alias always_comb always_ff always_latch assume bind
          bins binsof chandle checker clocking constraint context covergroup coverpoint cross dist endchecker endclass
          endclocking endgroup endinterface endpackage endprogram endproperty endsequence eventually expect export
          extends extern first_match foreach forkjoin global iff ignore_bins illegal_bins implements implies import
          inside interconnect interface intersect join_any join_none let longint matches modport nettype nexttime
          package packed property protected pure rand randc randcase randsequence reject_on restrict s_always
          s_eventually s_nexttime s_until s_until_with sequence shortint shortreal soft solve strong super
          sync_accept_on sync_reject_on tagged throughout timeprecision timeunit typedef unique0 until until_with
          untyped virtual wait_order weak wildcard with within\
          """
              .split("\\s+"));

  private Identifiers() {}

  static String escaped(String name) {
    return name.matches("[A-Za-z_]\\w*") && !RESERVED.contains(name) ? name : "\\" + name + " ";
  }
}
