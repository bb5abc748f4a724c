// Decodes frames with IT++'s belief propagation, and prints what it lost and its processor time.
// Input, as text: bits, checks, information bits, frames and the most iterations; each check as
// its length and its bits; each frame as its information bits and then its log-likelihood ratios.
#include <itpp/itcomm.h>

#include <ctime>
#include <fstream>
#include <iostream>
#include <vector>

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  std::ifstream in(argv[1]);
  int bits = 0, checks = 0, information = 0, frames = 0, iterations = 0;
  in >> bits >> checks >> information >> frames >> iterations;
  itpp::LDPC_Parity parity(checks, bits);
  for (int check = 0, length = 0, bit = 0; check < checks; check++) {
    for (in >> length; length > 0 && in >> bit; length--) parity.set(check, bit, 1);
  }
  itpp::LDPC_Code code(&parity, nullptr, false);
  code.set_exit_conditions(iterations, true, false);

  int lost = 0;
  std::clock_t ticks = 0;
  std::vector<int> sent(information);
  itpp::vec ratios(bits);
  for (int frame = 0; frame < frames; frame++) {
    for (int &bit : sent) in >> bit;
    for (int i = 0; i < bits; i++) in >> ratios[i];
    if (!in) return 1;
    itpp::QLLRvec heard = code.get_llrcalc().to_qllr(ratios), decoded;
    std::clock_t start = std::clock();
    code.bp_decode(heard, decoded);
    ticks += std::clock() - start;
    bool wrong = false;
    for (int i = 0; i < information; i++) wrong |= (decoded[i] < 0) != (sent[i] == 1);
    lost += wrong;
  }
  std::cout << "{\"lost\": " << lost << ", \"seconds\": " << double(ticks) / CLOCKS_PER_SEC << "}\n";
}
