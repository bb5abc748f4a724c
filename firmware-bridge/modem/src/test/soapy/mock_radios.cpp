// SoapySDR devices with the antennas, rates, bands and gains of four drivers. The figures are from
// SoapyHackRF, SoapyPlutoSDR, SoapyRTLSDR and LimeSuite's SoapyLMS7. What one transmits is appended
// to the file that MOCK_AIR names, and a receiver hears a tone of 20 kHz. Their names are their own,
// so that a test cannot open a real radio.
#include <SoapySDR/Device.hpp>
#include <SoapySDR/Registry.hpp>
#include <chrono>
#include <complex>
#include <cstdlib>
#include <fstream>
#include <thread>

namespace {
using Names = std::vector<std::string>;
using Sample = std::complex<float>;
using SoapySDR::Kwargs;
using SoapySDR::Range;
using SoapySDR::RangeList;
using SoapySDR::Stream;

// Each pair is indexed by direction: transmit, then receive.
struct Model {
  Names antennas[2];
  std::string chosen[2];
  RangeList rates;
  Range band;
  Range gains[2];
  bool gainControl;
  bool removesDc;
};

Model model(const std::string &driver) {
  if (driver == "mock_hackrf") {
    RangeList rates;
    for (int mega = 1; mega <= 20; mega++) rates.emplace_back(mega * 1e6, mega * 1e6);
    return {{{"TX/RX"}, {"TX/RX"}}, {"TX/RX", "TX/RX"}, rates, {0, 7.25e9}, {{0, 61}, {0, 116}}, false, false};
  }
  if (driver == "mock_plutosdr") {
    return {{{"A"}, {"A_BALANCED"}}, {"A", "A_BALANCED"}, {{25e6 / 384, 61.44e6}}, {70e6, 6e9}, {{0, 89}, {0, 73}}, true, true};
  }
  if (driver == "mock_lime") {
    return {{{"NONE", "BAND1", "BAND2"}, {"NONE", "LNAH", "LNAL", "LNAW", "LB1", "LB2"}},
            {"BAND1", "LNAL"}, {{100e3, 61.44e6}}, {30e6, 3.8e9}, {{-12, 64}, {-12, 61}}, false, true};
  }
  return {{{}, {"RX"}}, {"", "RX"}, {{225001, 300e3}, {900001, 3.2e6}}, {27e6, 1.764e9}, {{0, 0}, {0, 49.6}}, true, false};
}

class Mock : public SoapySDR::Device {
 public:
  explicit Mock(const Kwargs &args) : is(model(args.at("driver"))), automatic(is.gainControl) {}
  size_t getNumChannels(int way) const override { return !is.antennas[way].empty(); }
  Names listAntennas(int way, size_t) const override { return is.antennas[way]; }
  void setAntenna(int way, size_t, const std::string &name) override { is.chosen[way] = name; }
  std::string getAntenna(int way, size_t) const override { return is.chosen[way]; }
  bool hasDCOffsetMode(int way, size_t) const override { return is.removesDc && way == SOAPY_SDR_RX; }
  bool hasGainMode(int way, size_t) const override { return is.gainControl && way == SOAPY_SDR_RX; }
  void setGainMode(int, size_t, bool on) override { automatic = on; }
  Range getGainRange(int way, size_t) const override { return is.gains[way]; }
  RangeList getFrequencyRange(int, size_t) const override { return {is.band}; }
  RangeList getSampleRateRange(int, size_t) const override { return is.rates; }
  void setSampleRate(int way, size_t, double rate) override { rates[way] = rate; }
  double getSampleRate(int way, size_t) const override { return rates[way]; }

  Stream *setupStream(int, const std::string &, const std::vector<size_t> &, const Kwargs &) override {
    return reinterpret_cast<Stream *>(this);
  }

  int writeStream(Stream *, const void *const *buffers, size_t count, int &, long long, long) override {
    std::ofstream(std::getenv("MOCK_AIR"), std::ios::app | std::ios::binary)
        .write(static_cast<const char *>(buffers[0]), count * sizeof(Sample));
    return count;
  }

  int readStream(Stream *, void *const *buffers, size_t count, int &, long long &, long) override {
    double rate = rates[SOAPY_SDR_RX];
    for (size_t i = 0; i < count; i++) {
      // Gain control would change the level.
      static_cast<Sample *>(buffers[0])[i] = std::polar(automatic ? 1 : 0.2, 2 * M_PI * 20e3 * heard++ / rate);
    }
    std::this_thread::sleep_for(std::chrono::duration<double>(count / rate));
    return count;
  }

 private:
  Model is;
  bool automatic;
  double rates[2] = {1, 1};
  long long heard = 0;
};

SoapySDR::KwargsList find(const Kwargs &args) { return {args}; }
SoapySDR::Device *make(const Kwargs &args) { return new Mock(args); }

const SoapySDR::Registry hackrf("mock_hackrf", find, make, SOAPY_SDR_ABI_VERSION);
const SoapySDR::Registry pluto("mock_plutosdr", find, make, SOAPY_SDR_ABI_VERSION);
const SoapySDR::Registry lime("mock_lime", find, make, SOAPY_SDR_ABI_VERSION);
const SoapySDR::Registry rtl("mock_rtlsdr", find, make, SOAPY_SDR_ABI_VERSION);
}  // namespace
