# Builds the benches and the simulator with Verilator. ./test runs the checks.
OUT ?= ../../target/gateware
RTL := $(sort $(wildcard rtl/*.v))
INCLUDE := $(shell verilator --getenv VERILATOR_ROOT)/include
VERILATOR := verilator -Wall --default-language 1364-2005 --top-module tune_board
CXXFLAGS := -std=c++17 -O1 -Wall -Wextra -Werror -I.. -isystem $(INCLUDE) -isystem $(INCLUDE)/vltstd

# `full` has the defaults. The others are quick to simulate, and between them try each parameter's other values.
full := ADC_HZ=250000000 AXI_HZ=125000000 ADC_CHANNELS=2 ADC_BITS=16 TURN_HARMONIC=1 TAPS=96 BUFFER_BANKS=10 \
    STREAM_BITS=128 NOT_A_BEAM=1
small := ADC_HZ=250000000 AXI_HZ=250000000 ADC_CHANNELS=2 ADC_BITS=14 TURN_HARMONIC=1 TAPS=8 BUFFER_BANKS=1 \
    STREAM_BITS=256
slow := ADC_HZ=4100000 AXI_HZ=62500000 ADC_CHANNELS=1 ADC_BITS=12 TURN_HARMONIC=3 TAPS=4 BUFFER_BANKS=1 \
    STREAM_BITS=64

MODELS := full small slow
COMMON := $(OUT)/board.o $(OUT)/verilated.o $(OUT)/verilated_threads.o
BENCHES := $(patsubst bench/%.cpp,$(OUT)/%.o,$(wildcard bench/*_bench.cpp) bench/frames.cpp bench/main.cpp)

.PHONY: benches simulator lint
.SECONDARY:
.DELETE_ON_ERROR:
benches: $(OUT)/benches
simulator: $(OUT)/simulator

lint:
	$(VERILATOR) --lint-only $(RTL)
	$(VERILATOR) --lint-only -GTAPS=126 -GBUFFER_BANKS=63 -GSTREAM_BITS=512 -GADC_BITS=8 $(RTL)

$(OUT)/benches: $(BENCHES) $(COMMON) $(foreach model,$(MODELS),$(OUT)/$(model)/model.o $(OUT)/$(model)/rtl.o)
	$(CXX) -o $@ $^ -pthread

$(OUT)/simulator: $(OUT)/simulator.o $(OUT)/card.o $(COMMON) $(OUT)/full/model.o $(OUT)/full/rtl.o
	$(CXX) -o $@ $^ -pthread

$(OUT)/%/rtl.o: $(RTL) Makefile
	rm -rf $(@D) && mkdir -p $(@D)
	$(VERILATOR) --cc -O3 --x-assign fast --prefix V$* --Mdir $(@D) $(addprefix -G,$($*)) $(RTL)
	cat $(@D)/V$**.cpp | $(CXX) $(CXXFLAGS) -w -I$(@D) -x c++ -c -o $@ -

$(OUT)/%/model.o: bench/model.cpp bench/model.h $(OUT)/%/rtl.o
	$(CXX) $(CXXFLAGS) -isystem $(@D) $(addprefix -D,$($*)) -DVBOARD=V$* -DVBOARD_H='"V$*.h"' -DFACTORY=$*_model \
	    -c -o $@ $<

$(OUT)/%.o: bench/%.cpp $(wildcard bench/*.h) ../tune_board.h ../emulator/card.h
	mkdir -p $(@D) && $(CXX) $(CXXFLAGS) -c -o $@ $<

$(OUT)/card.o: ../emulator/card.c $(wildcard ../*/*.h)
	mkdir -p $(@D) && $(CC) -std=gnu11 -D_GNU_SOURCE -O1 -I.. -c -o $@ $<

$(OUT)/%.o: $(INCLUDE)/%.cpp
	mkdir -p $(@D) && $(CXX) $(CXXFLAGS) -w -c -o $@ $<
