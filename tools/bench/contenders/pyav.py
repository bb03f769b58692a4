"""PyAV's jobs, run and timed as run.mjs does it. Usage: pyav.py JOB ARGUMENTS_AS_JSON"""

import hashlib
import json
import os
import statistics
import sys
import time

import av


def probe(args, see):
    with av.open(args["clip"]) as container:
        video, audio = container.streams.video[0], container.streams.audio[0]
        if see:
            see(f"{video.width}x{video.height} {audio.sample_rate}".encode())


def packets(args, see):
    total = 0
    with av.open(args["clip"]) as container:
        for packet in container.demux():
            total += packet.size
            if packet.stream_index == 0 and see and packet.size:
                see(bytes(packet))
    if see:
        see(str(total).encode())


def threaded_video(container):
    stream = container.streams.video[0]
    stream.thread_type = "AUTO"
    return stream


def decoding(**picture):
    def job(args, see):
        reformatter = av.video.reformatter.VideoReformatter()
        with av.open(args["clip"]) as container:
            for frame in container.decode(threaded_video(container)):
                if frame.time >= args["seconds"]:
                    break
                if picture:
                    frame = reformatter.reformat(frame, interpolation="BICUBIC", **picture)
                pixels = frame.to_ndarray() if picture or see else frame.planes
                if see:
                    see(pixels.tobytes())

    return job


def frames(args, see):
    with av.open(args["clip"]) as container:
        stream = threaded_video(container)
        for seconds in args["times"]:
            target = round(seconds / stream.time_base)
            container.seek(target, stream=stream)
            frame = next(frame for frame in container.decode(stream) if frame.pts >= target)
            if see:
                see(frame.to_ndarray().tobytes())


JOBS = {
    "probe": probe,
    "packets": packets,
    "decode": decoding(),
    "rgb": decoding(format="rgb24"),
    "small": decoding(format="rgb24", width=224, height=224),
    "frames": frames,
}


def record(job, args, stem):
    digest, count = hashlib.md5(), 0
    with open(f"{stem}.sample", "wb") as sample:

        def see(data):
            nonlocal count
            digest.update(data)
            if count % args["sampleEvery"] == 0:
                sample.write(data)
            count += 1

        job(args, see)
    with open(f"{stem}.seen.json", "w") as file:
        json.dump({"count": count, "md5": digest.hexdigest(), "version": f"FFmpeg {av.ffmpeg_version_info}"}, file)


def main(name, text):
    job, args, stem = JOBS[name], json.loads(text), f"pyav.{name}"
    if not os.path.exists(f"{stem}.seen.json"):
        record(job, args, stem)
    walls, start = [], time.perf_counter()
    while time.perf_counter() - start < 1:
        before = time.perf_counter()
        job(args, None)
        walls.append(time.perf_counter() - before)
    with open("inside.json", "w") as file:
        json.dump({"wall": statistics.median(walls)}, file)


main(*sys.argv[1:])
