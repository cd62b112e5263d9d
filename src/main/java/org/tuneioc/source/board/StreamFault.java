package org.tuneioc.source.board;

/** What can be wrong with a stream that flows. The texts are fixed, because the signal thread must not build any. */
enum StreamFault {
    BAD_CHECKSUM("a frame from the board had a bad checksum; if it recurs, check the PCIe link and the firmware"),
    BAD_LENGTH("a frame from the board had an absurd length; check the firmware"),
    WRONG_VERSION("the board sends a frame version that this IOC does not know; install matching releases"),
    WRONG_CHANNELS("the board sends another number of channels than was asked for; check the firmware"),
    WRONG_RATE("the board's sample rate is far from the configured one; correct the sample rate or the decimation"),
    WRONG_TOKEN("the board's frames do not repeat its TOKEN register; check the firmware"),
    TEST_PATTERN("the board sends its test pattern, not the beam; check what else writes to its registers"),
    GARBAGE("bytes between the board's frames were skipped; if it recurs, check the PCIe link and the firmware"),
    GAP("frames from the board were lost; if it recurs, check the link and this host's load"),
    SILENCE("the board sent no data; check its sample clock and its link"),
    OVERFLOW("the board's buffer overflowed because it was not read in time; lower this host's load"),
    UNHEARD("the board's buffer overflows and no read completes; run check-board, which tests the interrupts"),
    OVERRUN("the IOC fell behind the board and discarded data; lower this host's load or the sample rate"),
    CLOCK_STEP("the board's clock stepped; check the timing system"),
    BAD_F0("the board reports no f0 or an absurd one; check its turn clock or RF reference"),
    CLIPPED("the ADC clipped; lower the front end's gain");

    private final String message;

    StreamFault(String message) {
        this.message = message;
    }

    String message() {
        return message;
    }
}
