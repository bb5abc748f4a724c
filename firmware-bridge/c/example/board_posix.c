/* The example on a PC. It speaks on standard input and output, makes up a fading channel, and
 * prints each command on standard error. socat joins it to a pseudo-terminal or a TCP port. */
#define _POSIX_C_SOURCE 200809L

#include <inttypes.h>
#include <math.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "board.h"

#define MEAN_GAIN 4.0

void board_start(void) {
  setvbuf(stderr, NULL, _IOLBF, BUFSIZ);
  printf("example radio: starting\r\n");
  fflush(stdout);
}

size_t board_read(uint8_t *bytes, size_t room) {
  struct pollfd input = {STDIN_FILENO, POLLIN, 0};
  fflush(stdout);
  if (poll(&input, 1, 1) <= 0) {
    return 0;
  }
  ssize_t count = read(STDIN_FILENO, bytes, room);
  if (count <= 0) {
    exit(0);
  }
  return (size_t)count;
}

bool board_measure(float receiver[BOARD_SUBCARRIERS]) {
  /* Rayleigh fading: the power gain is exponential. */
  for (int i = 0; i < BOARD_SUBCARRIERS; i++) {
    receiver[i] = (float)(-MEAN_GAIN * log((rand() + 1.0) / (RAND_MAX + 2.0)));
  }
  return true;
}

void board_write(void *context, const uint8_t *bytes, size_t count) {
  (void)context;
  fwrite(bytes, 1, count, stdout);
}

uint32_t board_micros(void *context) {
  struct timespec now;
  (void)context;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (uint32_t)((uint64_t)now.tv_sec * 1000000 + (uint64_t)now.tv_nsec / 1000);
}

void board_transmit(void *context, const hushwatt_command *command) {
  (void)context;
  fprintf(stderr, "transmit %" PRIu32, command->sequence);
  for (int i = 0; i < BOARD_SUBCARRIERS; i++) {
    fprintf(stderr, " %g", (double)command->powers[i]);
  }
  fprintf(stderr, "\n");
}

void board_silence(void *context) {
  (void)context;
  fprintf(stderr, "silence\n");
}
