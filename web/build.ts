// Builds the page into dist/, and with --serve then serves it.

import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, readdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { context } from "esbuild";

const TARGET = "wasm32-unknown-unknown";
const STACK_BYTES = 16 << 20;
const UNUSED_FONTS = [
  "Caligraphic",
  "Fraktur",
  "SansSerif",
  "Script",
  "Typewriter",
  "Main-Bold",
  "Math-Bold",
];
const here = dirname(fileURLToPath(import.meta.url));
const built = join(here, "../target/web");
const dist = join(here, "dist");

function buildLibrary(): void {
  const rustlib = join(
    execFileSync("rustc", ["--print", "sysroot"], { encoding: "utf8" }).trim(),
    "lib/rustlib",
  );
  const manifest = join(here, "../capi/Cargo.toml");
  const words = ["rustc", "--manifest-path", manifest, "--crate-type", "cdylib", "--profile", "web"];
  words.push("--target", TARGET, "--target-dir", built);
  const stack = ["--", "-C", `link-arg=-zstack-size=${STACK_BYTES}`];
  if (existsSync(join(rustlib, TARGET))) {
    execFileSync("cargo", [...words, ...stack], { stdio: "inherit" });
    return;
  }
  // Debian's rustc-web, cargo-web and rust-web-src can build the standard library too. They lack a linker.
  const linker = readdirSync(rustlib)
    .map((host) => join(rustlib, host, "bin/rust-lld"))
    .find(existsSync);
  if (!linker || !existsSync("/usr/lib/rustlib/src/rust/library")) {
    throw new Error(`Rust's target is missing. Run: rustup target add ${TARGET}`);
  }
  const env = {
    ...process.env,
    RUSTC: "/usr/bin/rustc",
    RUSTC_BOOTSTRAP: "1",
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: linker,
  };
  execFileSync("/usr/bin/cargo", [...words, "-Zbuild-std=std,panic_abort", ...stack], {
    stdio: "inherit",
    env,
  });
}

buildLibrary();
rmSync(dist, { recursive: true, force: true });
const bundler = await context({
  absWorkingDir: here,
  entryPoints: ["src/index.html", "src/main.ts", "src/worker.ts", "src/style.css"],
  outdir: dist,
  bundle: true,
  minify: true,
  target: "es2022",
  loader: { ".html": "copy", ".woff2": "file" },
  // Every browser with WebAssembly takes the first of a font's three formats, and answers use few fonts.
  external: ["*.woff", "*.ttf", ...UNUSED_FONTS.map((name) => `fonts/KaTeX_${name}*`)],
});
await bundler.rebuild();
// This is a third smaller than gzip makes it, and needs nothing of the host.
copyFileSync(join(built, TARGET, "web/subres.wasm"), join(dist, "subres.wasm"));
execFileSync("xz", [join(dist, "subres.wasm")]);
if (process.argv.includes("--serve")) {
  const { port } = await bundler.serve({ host: "127.0.0.1", servedir: dist });
  console.log(`The page is at http://127.0.0.1:${port}/`);
} else {
  await bundler.dispose();
}
