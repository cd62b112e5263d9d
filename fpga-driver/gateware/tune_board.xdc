# Timing constraints for Vivado, scoped to the module:  read_xdc -ref tune_board tune_board.xdc
# The design around it defines both clocks, and the input delays of adc_data. No tool has read this file yet.

set adc_clock [get_clocks -of_objects [get_ports adc_clk]]
set axi_clock [get_clocks -of_objects [get_ports axi_aclk]]

# Every path between the clocks ends at a register named `crossing`. Each must take less than a period of the fastest
# clock allowed, so that the bits of a Gray code arrive in order, and a word before the handshake that announces it.
# Do not put the clocks in asynchronous groups, which would override these bounds.
set_max_delay -datapath_only -from $adc_clock -to $axi_clock 4.0
set_max_delay -datapath_only -from $axi_clock -to $adc_clock 4.0

# These pass a synchroniser, or are sampled while one says that they are steady.
set_false_path -through [get_ports {adc_ready turn_clock cycle_trigger cycle_number* beam_gate pps}]
