/* A whole firmware: a radio with four sub-carriers and 100 mW, set in steps of 1 mW. */
#include "board.h"

static hushwatt_link node;

int main(void) {
  const hushwatt_capabilities radio = {
      .subcarriers = BOARD_SUBCARRIERS,
      .max_power = 0.1f,
      .power_step = 0.001f,
      .reference_power = 0.001f,
  };
  const hushwatt_board board = {board_write, board_micros, board_transmit, board_silence, NULL};

  board_start();
  if (!hushwatt_init(&node, &radio, &board)) {
    return 1;
  }
  for (;;) {
    uint8_t bytes[64];
    hushwatt_receive(&node, bytes, board_read(bytes, sizeof bytes));

    if (hushwatt_poll(&node)) {
      float receiver[BOARD_SUBCARRIERS];
      uint32_t measured_at = board_micros(NULL);
      if (board_measure(receiver)) {
        hushwatt_send_estimate(&node, measured_at, receiver, NULL);
      }
    }
  }
}
