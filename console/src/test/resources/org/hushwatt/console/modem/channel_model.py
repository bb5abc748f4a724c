"""Passes recordings through GNU Radio's channel model.

Each line of standard input is one job, as JSON, and is answered by one line.
"""

import json
import sys

from gnuradio import blocks, channels, gr

for line in sys.stdin:
    job = json.loads(line)
    parts = job["taps"]
    graph = gr.top_block()
    sink = blocks.file_sink(gr.sizeof_gr_complex, job["to"])
    graph.connect(
        blocks.file_source(gr.sizeof_gr_complex, job["from"]),
        channels.channel_model(
            noise_voltage=job["noise"],
            frequency_offset=job["offset"],
            epsilon=job["clock"],
            taps=[complex(re, im) for re, im in zip(parts[::2], parts[1::2])],
            noise_seed=job["seed"],
        ),
        sink,
    )
    graph.run()
    sink.close()
    print("done", flush=True)
