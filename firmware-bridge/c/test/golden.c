/* Plays the radio's part in the golden conversation, whose file is the argument. */
#include "rig.h"

static const char *golden_file;
static const hushwatt_capabilities RADIO = {2, 0.125f, 0, 0.015625f, false, 0.0009765625f};
static const float RECEIVER[] = {4, 0.5f}, EAVESDROPPER[] = {1, 2};
static const hushwatt_outcome SENT = {1, false, 0.03125f, 0.015625f, 1200, HUSHWATT_UNKNOWN};
static const hushwatt_outcome PROBE = {
    0, true, 0.015625f, HUSHWATT_UNKNOWN, HUSHWATT_UNKNOWN, HUSHWATT_UNKNOWN};
static rig r;

static buffer golden(const char *name) {
  buffer frame = {{0}, 0};
  char word[64];
  unsigned byte;
  FILE *file = fopen(golden_file, "r");
  CHECK(file != NULL);
  while (fscanf(file, "%63s", word) == 1 && strcmp(word, name) != 0) {
  }
  while (fscanf(file, "%63s", word) == 1 && strlen(word) == 2 && sscanf(word, "%x", &byte) == 1) {
    frame.bytes[frame.length++] = (uint8_t)byte;
  }
  fclose(file);
  CHECK(frame.length > 0);
  return frame;
}

static void feed(const char *name) {
  buffer frame = golden(name);
  rig_feed(&r, &frame);
}

static bool wrote(const char *name) {
  buffer frame = golden(name);
  return r.written.length == frame.length && !memcmp(r.written.bytes, frame.bytes, frame.length);
}

static void start_and_estimate(void) {
  CHECK(rig_start(&r, &RADIO));
  hushwatt_send_estimate(&r.link, r.micros, RECEIVER, NULL);
  CHECK(!hushwatt_poll(&r.link) && r.written.length == 0);

  r.micros += 1000;
  feed("HELLO");
  CHECK(wrote(HUSHWATT_SECRET_RATES ? "WELCOME-S" : "WELCOME"));
  r.micros += 49999;
  CHECK(!hushwatt_poll(&r.link));
  r.micros += 1;
  CHECK(hushwatt_poll(&r.link));

  /* The stamp is the time of measuring, not of sending. */
  r.written.length = 0;
  r.micros += 300;
  hushwatt_send_estimate(&r.link, r.micros - 300, RECEIVER, EAVESDROPPER);
  CHECK(wrote("ESTIMATE"));
  CHECK(!hushwatt_poll(&r.link));
}

static void a_command_is_obeyed_once_and_ends_by_itself(void) {
  start_and_estimate();
  feed("TRANSMIT");
  CHECK(wrote("ACK") && r.transmissions == 1 && r.duration_us == 100000);
  CHECK(r.powers[0] == 0.046875f && r.powers[1] == 0 && r.code_rates[0] == 7.5f);
  feed("TRANSMIT");
  CHECK(r.transmissions == 1);
  r.micros += 99999;
  hushwatt_poll(&r.link);
  CHECK(r.silences == 0);
  r.micros += 1;
  hushwatt_poll(&r.link);
  CHECK(r.silences == 1);
  feed("SILENCE");
  CHECK(r.silences == 2);
}

static void secret_rates_reach_only_a_radio_that_asked_for_them(void) {
  start_and_estimate();
  feed("TRANSMIT-S");
  CHECK(r.transmissions == HUSHWATT_SECRET_RATES);
  CHECK(!HUSHWATT_SECRET_RATES ||
        (wrote("ACK") && r.code_rates[0] == 7.5f && r.secret_rates[0] == 1.5f));
}

static void a_late_command_expires(void) {
  start_and_estimate();
  r.micros += 200000 - 300 + 1;
  feed("TRANSMIT");
  CHECK(wrote("ACK-EXPIRED") && r.transmissions == 0);
}

static void a_command_past_the_limit_is_refused(void) {
  start_and_estimate();
  r.link.radio.max_power = 0.04f;
  feed("TRANSMIT");
  CHECK(r.written.length > 0 && r.transmissions == 0);
}

static void a_command_from_before_a_restart_is_refused(void) {
  CHECK(rig_start(&r, &RADIO));
  feed("TRANSMIT");
  CHECK(r.written.length > 0 && r.transmissions == 0);
}

static void start_with_an_account(const char *hello) {
  CHECK(rig_start(&r, &RADIO));
  hushwatt_promise_outcomes(&r.link);
  hushwatt_set_backlog(&r.link, 1600, 3000000);
  CHECK(hushwatt_allowance(&r.link) == 0);
  r.micros += 1000;
  feed(hello);
}

static bool estimates_with(const char *name) {
  r.micros += 50000;
  r.written.length = 0;
  hushwatt_send_estimate(&r.link, r.micros, RECEIVER, EAVESDROPPER);
  return wrote(name);
}

static void a_node_with_an_account_hears_the_backlog_and_the_outcomes(void) {
  start_with_an_account("HELLO-A");
  CHECK(HUSHWATT_SECRET_RATES || wrote("WELCOME-A"));
  CHECK(estimates_with("ESTIMATE-A"));
  feed("TRANSMIT");
  r.written.length = 0;
  hushwatt_send_outcome(&r.link, &SENT);
  CHECK(wrote("OUTCOME") && hushwatt_allowance(&r.link) == 0.03125f);
  r.written.length = 0;
  hushwatt_send_outcome(&r.link, &PROBE);
  CHECK(wrote("PROBE") && hushwatt_allowance(&r.link) == 0.015625f);
}

static void a_radio_that_cannot_afford_a_probe_says_so(void) {
  start_with_an_account("HELLO-A");
  r.micros += 50000;
  r.written.length = 0;
  hushwatt_send_starved(&r.link);
  CHECK(wrote("STARVED"));
}

static void a_node_without_an_account_hears_neither(void) {
  start_with_an_account("HELLO");
  CHECK(wrote(HUSHWATT_SECRET_RATES ? "WELCOME-S" : "WELCOME"));
  CHECK(estimates_with("ESTIMATE"));
  r.written.length = 0;
  hushwatt_send_outcome(&r.link, &PROBE);
  CHECK(r.written.length == 0 && hushwatt_allowance(&r.link) > 1e38f);
}

static void firmware_that_promises_nothing_answers_an_account_as_before(void) {
  CHECK(rig_start(&r, &RADIO));
  r.micros += 1000;
  feed("HELLO-A");
  CHECK(wrote(HUSHWATT_SECRET_RATES ? "WELCOME-S" : "WELCOME"));
  CHECK(estimates_with("ESTIMATE"));
}

static void a_fault_takes_the_place_of_an_estimate(void) {
  start_and_estimate();
  r.micros += 100000;
  CHECK(hushwatt_poll(&r.link));
  r.written.length = 0;
  hushwatt_send_fault(&r.link, "no antenna");
  CHECK(wrote("FAULT") && !hushwatt_poll(&r.link));
}

static void a_radio_names_its_levels(void) {
  static const float levels[65] = {0.03125f, 0.125f};
  CHECK(rig_start(&r, &RADIO));
  CHECK(!hushwatt_set_levels(&r.link, levels, 65));
  CHECK(hushwatt_set_levels(&r.link, levels, 2));
  r.micros += 1000;
  feed("HELLO");
  CHECK(HUSHWATT_SECRET_RATES || wrote("WELCOME-L"));
}

static void too_many_subcarriers_are_refused(void) {
  hushwatt_capabilities wide = RADIO;
  wide.subcarriers = HUSHWATT_MAX_SUBCARRIERS + 1;
  CHECK(!rig_start(&r, &wide));
}

int main(int argc, char **argv) {
  CHECK(argc == 2);
  golden_file = argv[1];
  a_command_is_obeyed_once_and_ends_by_itself();
  secret_rates_reach_only_a_radio_that_asked_for_them();
  a_late_command_expires();
  a_command_past_the_limit_is_refused();
  a_command_from_before_a_restart_is_refused();
  a_node_with_an_account_hears_the_backlog_and_the_outcomes();
  a_radio_that_cannot_afford_a_probe_says_so();
  a_node_without_an_account_hears_neither();
  firmware_that_promises_nothing_answers_an_account_as_before();
  a_fault_takes_the_place_of_an_estimate();
  a_radio_names_its_levels();
  too_many_subcarriers_are_refused();
  puts("golden frames: passed");
  return 0;
}
