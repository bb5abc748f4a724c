/* The radio's end of the hushwatt wire protocol (docs/radio-protocol.md).
 *
 * Portable C99, with no allocation and no global state. Copy hushwatt.h and hushwatt.c into your
 * project. Call every function from one thread, and never from an interrupt or a callback. */
#ifndef HUSHWATT_H
#define HUSHWATT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Each costs 8 bytes of RAM. At most 4096. Define it alike for every file that includes this. */
#ifndef HUSHWATT_MAX_SUBCARRIERS
#define HUSHWATT_MAX_SUBCARRIERS 64
#endif

/* Define it as 1, alike for every file that includes this, if the radio can size a wiretap code by
 * a secret rate. The node then sends those. Each sub-carrier costs 4 more bytes of RAM. */
#ifndef HUSHWATT_SECRET_RATES
#define HUSHWATT_SECRET_RATES 0
#endif

/* What the radio can do. Powers are radiated watts, or quanta for a table without units. */
typedef struct {
  uint16_t subcarriers;
  float max_power;       /* of all sub-carriers together */
  float min_power;       /* the least of one sub-carrier that is on; may be 0 */
  float power_step;      /* 0 for any power; else powers are its multiples, unless... */
  bool decibel_steps;    /* ...it is in dB, and they lie whole steps above min_power */
  float reference_power; /* at which gains are signal-to-noise ratios; 0 for the table's */
} hushwatt_capabilities;

/* A command that passed every check. The arrays last until the callback returns. */
typedef struct {
  uint32_t sequence;       /* of the estimate that it answers */
  uint64_t duration_us;    /* the library calls silence when this is up */
  const float *powers;     /* one a sub-carrier; take the nearest level that you can set */
  const float *code_rates; /* in bit/s/Hz; NULL for constant-rate coding */
#if HUSHWATT_SECRET_RATES
  /* The part of each code rate that may be secret bits; the rest must be random ones. NULL unless
   * the node's table has a secrecy outage. */
  const float *secret_rates;
#endif
} hushwatt_command;

/* What really went on the air. Set a figure to HUSHWATT_UNKNOWN if the radio does not know it. */
typedef struct {
  uint32_t sequence;  /* of the command */
  bool unasked;       /* no command asked for it, as with a probe */
  float radiated;     /* the power that would radiate as much in one slot; always known */
  float drawn;        /* in joules */
  float secret_bits;  /* of payload, without padding */
  float secrecy_rate; /* the same in bit/s/Hz, for a table with no bandwidth */
} hushwatt_outcome;

#define HUSHWATT_UNKNOWN (-1.0f)

/* The functions to fill in. Each is given the context. */
typedef struct {
  /* Sends bytes to the node. */
  void (*write)(void *context, const uint8_t *bytes, size_t count);
  /* A free-running counter of microseconds, true to 0.2%. It may wrap. */
  uint32_t (*micros)(void *context);
  /* Starts transmitting, in place of any earlier command. */
  void (*transmit)(void *context, const hushwatt_command *command);
  /* Stops transmitting. */
  void (*silence)(void *context);
  void *context;
} hushwatt_board;

/* The library's state. Its fields are private. */
typedef struct {
  hushwatt_capabilities radio;
  hushwatt_board board;
  uint64_t now_us, due_us, interval_us, started_us, duration_us, oldest_us;
  uint64_t measured_us[4];
  uint32_t last_micros, session, sequence, answerable, out_crc;
  float backlog, allowance;
  const float *levels;
  size_t in_length;
  uint8_t in_code, in_left, out_length, level_count;
  bool in_overlong, greeted, transmitting, accounted, has_backlog, has_outcomes;
  uint8_t out[255];
  float in[(HUSHWATT_SECRET_RATES ? 3 : 2) * HUSHWATT_MAX_SUBCARRIERS + 16];
} hushwatt_link;

/* False if a function is missing, or the sub-carriers are not 1 to HUSHWATT_MAX_SUBCARRIERS. */
bool hushwatt_init(hushwatt_link *link, const hushwatt_capabilities *radio,
                   const hushwatt_board *board);

/* Takes bytes from the node, in pieces of any size, and acts on each whole message. */
void hushwatt_receive(hushwatt_link *link, const uint8_t *bytes, size_t count);

/* Ends a transmission whose time is up, and says whether the node wants an estimate now. Call it
 * several times a slot, and at least once an hour. */
bool hushwatt_poll(hushwatt_link *link);

/* Sends linear gains, one a sub-carrier; NULL for a link that the radio does not observe.
 * measured_at is what micros gave when they were measured, less than an hour ago. */
void hushwatt_send_estimate(hushwatt_link *link, uint32_t measured_at, const float *receiver,
                            const float *eavesdropper);

/* The rest is optional, and safe with a node of any release. */

/* In place of an estimate, says why the radio cannot transmit. The node shows the first 200 bytes. */
void hushwatt_send_fault(hushwatt_link *link, const char *cause);

/* Gives the estimates from now on a backlog, and the age of its oldest message. With 0 bits the node
 * stays silent; send receiver gains of 0 too, which silence a node that takes no backlog. */
void hushwatt_set_backlog(hushwatt_link *link, float bits, uint64_t oldest_us);

/* Names the only totals that the radio can radiate, so that the node asks for no other. The array
 * must last as long as the link. False for more than 64. */
bool hushwatt_set_levels(hushwatt_link *link, const float *totals, size_t count);

/* Call it straight after hushwatt_init, to promise an outcome for every command. */
void hushwatt_promise_outcomes(hushwatt_link *link);

/* Send it within three slots of the command, and in the commands' order. */
void hushwatt_send_outcome(hushwatt_link *link, const hushwatt_outcome *outcome);

/* What the battery can spare for unasked transmissions, as a power for one slot. Every outcome uses
 * it up, and the node renews it. It is infinite with a node that keeps no account. */
float hushwatt_allowance(const hushwatt_link *link);

/* In place of an estimate, says that the allowance does not cover the probe that one needs. */
void hushwatt_send_starved(hushwatt_link *link);

#ifdef __cplusplus
}
#endif

#endif
