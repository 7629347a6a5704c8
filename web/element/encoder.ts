/** Frames in, a video file out. Loaded on demand, with mediabunny. */
import {
  BufferTarget,
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  VideoSample,
  VideoSampleSource,
  WebMOutputFormat,
} from "mediabunny";

/** Smoke is all soft gradients, which band at the usual rates. */
const BITS_A_PIXEL = 0.25;

export class Encoder {
  private constructor(
    readonly output: Output<Mp4OutputFormat | WebMOutputFormat, BufferTarget>,
    readonly source: VideoSampleSource,
    readonly frameRate: number,
  ) {}

  static async open(width: number, height: number, frameRate: number): Promise<Encoder> {
    const bitrate = Math.round(BITS_A_PIXEL * width * height * frameRate);
    const codec = await getFirstEncodableVideoCodec(["avc", "vp9", "vp8", "av1"], {
      width,
      height,
      bitrate,
    });
    if (!codec) throw new Error(`This browser cannot encode video at ${width} × ${height}.`);
    const format =
      codec === "avc" ? new Mp4OutputFormat({ fastStart: "in-memory" }) : new WebMOutputFormat();
    const output = new Output({ format, target: new BufferTarget() });
    const source = new VideoSampleSource({ codec, bitrate });
    output.addVideoTrack(source, { frameRate });
    await output.start();
    return new Encoder(output, source, frameRate);
  }

  /** Uses the frame up. */
  async add(frame: VideoFrame, index: number): Promise<void> {
    const sample = new VideoSample(frame, {
      timestamp: index / this.frameRate,
      duration: 1 / this.frameRate,
    });
    try {
      await this.source.add(sample);
    } finally {
      sample.close();
    }
  }

  async finish(): Promise<Blob> {
    await this.output.finalize();
    return new Blob([this.output.target.buffer ?? ""], { type: this.output.format.mimeType });
  }

  async release(): Promise<void> {
    if (this.output.state === "started") await this.output.cancel();
  }
}
