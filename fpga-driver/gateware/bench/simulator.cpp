// The gateware with its default parameters, behind emulated XDMA nodes that the IOC can open. It ends with its stdin.
#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>

#include "beam.h"
#include "board.h"
#include "emulator/card.h"

namespace {

constexpr char USAGE[] =
    "usage: simulator DIR beam F0_HZ SLOPE_HZ_PER_S SECONDS TUNE_X TUNE_Y\n"
    "       simulator DIR tones HZ...\n"
    "A cycle with beam starts 1 ms after the host first enables the board. Each tone is 3000 counts high.\n";

[[noreturn]] void fail(const std::string &what, int error) {
    std::fprintf(stderr, "simulator: cannot make %s: %s\n", what.c_str(), std::strerror(error));
    std::exit(1);
}

// The file that the host maps in place of the registers. The host waits after each write until it has been served.
class Register_file {
  public:
    Register_file(Board &on, card *of, const std::string &path) : board(on), link(of) {
        std::string draft = path + ".new";
        int file = open(draft.c_str(), O_RDWR | O_CREAT | O_TRUNC, 0600);
        if (file < 0 || ftruncate(file, TUNE_REG_MAP_BYTES) != 0) {
            fail(draft, errno);
        }
        void *mapped = mmap(nullptr, TUNE_REG_MAP_BYTES, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
        if (mapped == MAP_FAILED) {
            fail(draft, errno);
        }
        words = static_cast<uint32_t *>(mapped);
        words[TUNE_REG_FILTER_DATA / 4] = shown[TUNE_REG_FILTER_DATA / 4] = ~0u;
        serve();
        if (rename(draft.c_str(), path.c_str()) != 0) {
            fail(path, errno);
        }
    }

    bool written() const { return card_get(link, CARD_WRITES) + 1 != card_get(link, CARD_WRITES_SERVED); }

    // A write that changes nothing is not seen. That matters only to FILTER_DATA, which reads 0 on the board, but here
    // starts as a word that no filter has, and keeps the last.
    void serve() {
        uint64_t writes = card_get(link, CARD_WRITES);
        bool only_coefficients = false;
        for (int i = 0; i < WORDS; i++) {
            uint32_t value = __atomic_load_n(&words[i], __ATOMIC_ACQUIRE);
            if (value != shown[i]) {
                board.set(4 * i, shown[i] = value);
                only_coefficients = 4 * i == TUNE_REG_FILTER_DATA;
            }
        }
        if (only_coefficients) {
            for (int address : {TUNE_REG_FILTER_COUNT, TUNE_REG_BAND_LOW_HZ, TUNE_REG_BAND_HIGH_HZ}) {
                show(address / 4);
            }
        }
        for (int i = 0; i < WORDS && !only_coefficients; i++) {
            if (4 * i != TUNE_REG_FILTER_DATA) {
                show(i);
            }
        }
        card_set(link, CARD_WRITES_SERVED, writes + 1);
    }

    bool enabled() const { return shown[TUNE_REG_ENABLE / 4] == 1; }

  private:
    static constexpr int WORDS = 32;

    void show(int i) {
        uint32_t value = board.get(4 * i), expected = shown[i];
        if (__atomic_compare_exchange_n(&words[i], &expected, value, false, __ATOMIC_ACQ_REL, __ATOMIC_ACQUIRE)) {
            shown[i] = value;
        }
    }

    Board &board;
    card *link;
    uint32_t *words;
    uint32_t shown[WORDS] = {};
};

void forward(Board &board, card *link) {
    size_t sent = 0;
    for (size_t end : board.packets) {
        CHECK(card_send(link, &board.stream[sent], end - sent, true));
        sent = end;
    }
    CHECK(sent == board.stream.size() || card_send(link, &board.stream[sent], board.stream.size() - sent, false));
    board.stream.clear();
    board.packets.clear();
}

bool stdin_has_ended() {
    pollfd input{STDIN_FILENO, POLLIN, 0};
    char ignored[256];
    return poll(&input, 1, 0) > 0 && read(STDIN_FILENO, ignored, sizeof ignored) <= 0;
}

}  // namespace

int main(int count, char **arguments) {
    std::vector<double> numbers;
    bool usable = count > 3;
    for (int i = 3; i < count; i++) {
        char *end;
        numbers.push_back(std::strtod(arguments[i], &end));
        usable &= *end == 0 && end != arguments[i] && std::isfinite(numbers.back());
    }
    bool beam = usable && !std::strcmp(arguments[2], "beam") && numbers.size() == 5 && numbers[0] > 0;
    if (!beam && !(usable && !std::strcmp(arguments[2], "tones") && numbers.size() <= 10)) {
        std::fputs(USAGE, stderr);
        return 2;
    }

    Board board(full_model(1), 1);
    const double period = 1.0 / board.is.adc_hz;
    int64_t start = INT64_MAX / 2;
    if (beam) {
        board.drive = [&, source = Beam(board.is.adc_hz, numbers[3], numbers[4])](int64_t n, Pins &pins) mutable {
            double t = double(n - start) * period;
            source.sample(numbers[0] + numbers[1] * std::clamp(t, -1e-3, numbers[2]), t < numbers[2], pins);
            pins.beam_gate &= t >= 0;
            pins.cycle_trigger = t >= 0 && t < 1e-6;
        };
    } else {
        board.drive = [&](int64_t n, Pins &pins) {
            double sum = 0;
            for (double hz : numbers) {
                sum += 3000 * std::sin(2 * M_PI * hz * period * double(n));
            }
            pins.adc[0] = pins.adc[1] = int16_t(std::lround(sum));
            pins.turn_clock = n % 47 < 20;
        };
    }
    board.await_adc();

    std::string prefix = std::string(arguments[1]) + "/xdma0";
    card *link;
    if (int error = card_create(prefix.c_str(), 65536, &link)) {
        fail(prefix + "_c2h_0", -error);
    }
    card_set(link, CARD_TIMEOUT_MS, 0);
    bool room = true;
    board.ready = [&] { return room; };
    Register_file registers(board, link, prefix + "_user");
    for (long round = 1; round % 512 != 0 || !stdin_has_ended(); round++) {
        room = card_room(link) >= 4096;
        board.run(16);
        if (registers.written() || round % 512 == 0) {
            registers.serve();
        }
        if (registers.enabled()) {
            start = std::min(start, board.cycle + board.is.adc_hz / 1000);
        }
        forward(board, link);
    }
    card_close(link);
}
