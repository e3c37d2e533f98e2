import { expect, test } from "vitest";
import { load, roundTrip, save, signal } from "../fixtures/files.js";

const CLEAN =
  "time (s),voltage (V),current (A)\n0.000,1.25,-0.5\n0.001,1234.5,0.25\n0.002,-3.75,0.125\n0.003,2.5,1.5\n";
const BODY = CLEAN.slice(CLEAN.indexOf("\n") + 1);
const EUROPEAN = CLEAN.replaceAll(",", ";").replaceAll(".", ",");
const open = (text, options) => load(text, { fileName: "a.csv", ...options });
const samples = async (text, options) => [...(await open(text, options)).value.re];
const timed = (times, name = "time") => `${name},x\n${times.map((time, i) => `${time},${i}.5`).join("\n")}`;

const FORMS = {
  "as it is": CLEAN,
  "with a byte-order mark and Windows line ends": `\uFEFF${CLEAN.replaceAll("\n", "\r\n")}`,
  "with old Mac line ends": CLEAN.replaceAll("\n", "\r"),
  "as UTF-16 with tabs": Buffer.from(`\uFEFF${CLEAN.replaceAll(",", "\t")}`, "utf16le"),
  "as big-endian UTF-16 without a mark": Buffer.from(CLEAN, "utf16le").swap16(),
  "in a Windows code page": Buffer.from(`Measured at 20 °C\n${CLEAN}`, "latin1"),
  "with semicolons and decimal commas": EUROPEAN,
  "with tabs and decimal commas": EUROPEAN.replaceAll(";", "\t"),
  "with spaces and decimal commas": EUROPEAN.replaceAll(";", " "),
  "with quoted decimal commas": EUROPEAN.replace(/[^;\n]+/g, '"$&"').replaceAll(";", ","),
  "with thousands points": EUROPEAN.replace("1234", "1.234"),
  "with thousands commas": CLEAN.replace("1234.5", '"1,234.5"'),
  "with typographic minus signs": CLEAN.replaceAll("-", "\u2212"),
  "in aligned columns": CLEAN.replaceAll(",", "    "),
  "with a line that names the delimiter": `sep=;\n${EUROPEAN}`,
  "under a title and settings": `Run 7\n\nModel,DS1054\nPoints,4\nGain,2.5,1.5\n\n${CLEAN}`.replace(
    "Gain,2.5,1.5\n",
    "Gain,2.5\n",
  ),
  "with a row of units": `time,voltage,current\ns,V,A\n${BODY}`,
  "with units in brackets under group names": `,Bench,Bench\ntime,voltage,current\n[s],[V],[A]\n${BODY}`,
  "with its header in a comment": `# made by a script\n# ${CLEAN}`,
  "with comments and blank rows": CLEAN.replace("0.002", "\n# paused\n,,\n  \n0.002"),
  "with a delimiter at the end of each line": CLEAN.replaceAll("\n", ",\n"),
  "with times in milliseconds": CLEAN.replace("(s)", "[ms]").replaceAll("0.00", ""),
  "with an index column": CLEAN.split("\n", 5)
    .map((line, i) => `${i === 0 ? "" : i - 1},${line}`)
    .join("\n"),
  "with time last": CLEAN.replace(/^([^,]+),(.*)$/gm, "$2,$1"),
};

test.each(Object.keys(FORMS))("a table %s gives the same signal", async (form) => {
  const channels = [
    { name: "voltage", unit: "V" },
    { name: "current", unit: "A" },
  ];
  const value = signal(
    [
      [1.25, 1234.5, -3.75, 2.5],
      [-0.5, 0.25, 0.125, 1.5],
    ],
    { sampleRate: 1000, channels },
  );
  expect(await open(FORMS[form])).toEqual({ value, warnings: [] });
});

test.each([
  [
    "Keysight",
    "x-axis,1,2\nsecond,Volt,Volt\n-2.0E-06,+1.0E+00,+4E+00\n-1.0E-06,+2.0E+00,+5E+00\n+0.0E+00,+3.0E+00,+6E+00\n",
    [1, 2, 3, 4, 5, 6],
  ],
  [
    "Rigol",
    "X,CH1,Start,Increment,\nSequence,Volt,-2.000000e-06,1.000000e-06,\n0,1.0e+00,\n1,2.0e+00,\n2,3.0e+00,\n",
    [1, 2, 3],
  ],
  [
    "Tektronix",
    "Record Length,3.0e+00,,-0.000002,1.0,\nSource,CH1,,-0.000001,2.0,\n,,,0.000000,3.0,\n,,,0.000001,4.0,\n",
    [1, 2, 3, 4],
  ],
])("the layout of a %s oscilloscope gives its rate, start and samples", async (_maker, text, values) => {
  const { value } = await open(text);
  expect([value.sampleRate, value.startTime, [...value.re]]).toEqual([1e6, -2e-6, values]);
});

test.each([
  [["2024-02-13T23:59:59.5Z", "2024-02-14T00:00:00.0Z"], 2],
  [["2024-02-14 00:59:59.500+01:00", "2024-02-14 01:00:00.000+01:00"], 2],
  [["13.02.2024 23:59:59.5", "14.02.2024 00:00:09.5"], 0.1],
  [["2/13/2024 11:59:59.5 PM", "2/14/2024 12:00:59.5 AM"], 1 / 60],
  [["13 Feb 2024 23:59:59.5", "13 Feb 2024 23:59:59.6"], 10],
  [["1707868799500", "1707868799504"], 250],
])("the timestamps %j give a start and a rate", async (times, sampleRate) => {
  const { value } = await open(timed(times));
  expect([value.epoch, value.startTime, value.sampleRate]).toEqual([1707868799, 0.5, sampleRate]);
});

test("the date and the time may have a column each, and a clock may pass midnight", async () => {
  expect((await open("Date;Time;T\n13.02.2024;23:59:59;1,5\n14.02.2024;00:00:01;2")).value).toMatchObject({
    epoch: 1707868799,
    sampleRate: 0.5,
    channels: [{ name: "T" }],
  });
  expect((await open(timed(["23:59:59", "00:00:00", "00:00:01"]))).value).toMatchObject({
    startTime: 86399,
    sampleRate: 1,
  });
});

test.each([
  [360, 3, 2000],
  [44100, 6, 300],
  [48000, 8, 50],
  [256, 4, 700],
  [400, 3, 100],
  [1 / 0.3, 1, 20],
])("times at %d Hz, rounded to %i decimals, give that rate", async (rate, decimals, length) => {
  const { value } = await open(timed(Array.from({ length }, (_, n) => (n / rate).toFixed(decimals))));
  expect(value.sampleRate / rate).toBeCloseTo(1, 14);
});

test.each([
  [
    timed([0, 0.1, 0.2, 0.4, 0.5]),
    /line 5 comes 0.2 s after.*--fill-gaps.*--sample-rate/,
    { fillGaps: "linear" },
    [0.5, 1.5, 2.5, 3, 3.5, 4.5],
  ],
  [timed([0, 0.1, 0.23, 0.3]), /uneven: line 4.*--sample-rate/, { sampleRate: 10 }, [0.5, 1.5, 2.5, 3.5]],
  [timed([0, 0.1, 0.1, 0.2]), /uneven: line 4/, { timeColumn: "none", select: "x" }, [0.5, 1.5, 2.5, 3.5]],
  [
    "a,b\n1,2\n3,\n5,6",
    /line 3, column 2 \(b\) is empty.*fillGaps \(--fill-gaps\)/,
    { fillGaps: "linear" },
    [1, 3, 5, 2, 4, 6],
  ],
  ["a,b\nn/a,2\n3,4\n5,6", /line 2, column 1 \(a\) is "n\/a"/, { fillGaps: "zero" }, [0, 3, 5, 2, 4, 6]],
  ["x\n#DIV/0!\n3\n5", /line 2, column 1 \(x\) is "#DIV\/0!"/, { fillGaps: "hold" }, [3, 3, 5]],
  [
    "1,5\n7,25\n",
    /"1,5" on line 1 could be one number or two.*--decimal comma.*--delimiter comma/,
    { decimal: "comma" },
    [1.5, 7.25],
  ],
  [
    "a\tb\n1,234\t5\n2,345\t6",
    /"1,234" on line 2 could hold a decimal mark.*--decimal/,
    { decimal: "point" },
    [1234, 2345, 5, 6],
  ],
  [
    timed(["01/02/2024", "02/02/2024"]),
    /line 2 could start with the day or the month.*--date-order/,
    { dateOrder: "day-first" },
    [0.5, 1.5],
  ],
  [timed([45323.5, 45323.75], "timestamp"), /line 2.*spreadsheet's date.*--time-unit/, { timeUnit: "day" }, [0.5, 1.5]],
  [
    "a,b\n1,5,2,5\n3,5,4,5",
    /line 1 names 2 columns, but line 2 has 4.*--skip-lines 1/,
    { skipLines: 1 },
    [1, 3, 5, 5, 2, 4, 5, 5],
  ],
])("%j is refused with its line and the option that settles it", async (text, message, options, values) => {
  await expect(open(text)).rejects.toThrow(message);
  expect(await samples(text, options)).toEqual(values);
});

test.each([
  "x\nabout 1.5\n2\n3",
  "a,b\nn/a,n/a\n1,2\n3,4",
  "n/a,0\n1.5,2\n3.5,4",
  'x\n""\n1\n2',
  "1.5,2.O\n3.5,4\n5.5,6",
  "a,b\n1,2\n3,oops\n5,6",
  "a,b\n1,2\n3,4,9\n5,6",
  "a;b\n1.5;2,5\n3.5;4,5",
  "a,b\n1.5,2\n3.5,4\n5.5",
])("the bad row of %j is never passed over", async (text) => {
  await expect(open(text)).rejects.toThrow(/line \d/);
});

test("a first column without a name is time only if it rises in fractional steps, and the user is told", async () => {
  expect(await open("0 7\n0.5 9\n1 8")).toMatchObject({
    value: { sampleRate: 2, shape: [3] },
    warnings: [expect.stringContaining("--time-column none")],
  });
  expect(await open("0 7\n5 9\n10 8")).toMatchObject({
    value: { shape: [2, 3] },
    warnings: [expect.stringContaining("--time-column 1")],
  });
});

test("a single column with a name and decimal commas is one channel", async () => {
  expect(await samples("voltage (V)\n1,5\n7,25")).toEqual([1.5, 7.25]);
});

test("a rate written above the data is used, and other code pages can be named", async () => {
  expect((await open("# Sample rate: 2.5 kHz\n1\n2")).value.sampleRate).toBe(2500);
  const bytes = Buffer.from([0xd2, 0xee, 0xea, 10, 49, 10, 50]);
  expect((await open(bytes)).warnings[0]).toContain("--text-encoding");
  expect((await open(bytes, { textEncoding: "windows-1251" })).value.channels).toEqual([{ name: "Ток" }]);
});

test("what is written as CSV reads back, and no name can be a formula", async () => {
  const channels = [{ name: "=1+1", unit: "V" }, { name: 'a,"b"' }];
  const x = signal(
    [
      [0.1, -0, 1e-300],
      [4, 5, 6],
    ],
    { sampleRate: 44100, startTime: 0.5, channels },
  );
  expect(Buffer.from((await save(x, "a.csv")).bytes).toString()).toMatch(
    /^time \(s\),'=1\+1 \(V\),"a,""b"""\n0.5,0.1,4\n/,
  );
  for (const value of [
    x,
    { ...x, epoch: 1.7e9 },
    signal([[1, 2]]),
    signal([[1, 2]], { im: Float64Array.of(3, 4) }),
    signal([[1, 2]], { channels: [{ name: "7" }] }),
  ])
    for (const name of ["a.csv", "a.tsv"]) expect(await roundTrip(value, name)).toEqual(value);
  const spectrum = {
    kind: "table",
    columns: [
      { name: "frequency", unit: "Hz", values: Float64Array.of(0, 1) },
      { name: "note", values: ["@x", "y"] },
    ],
  };
  expect(await roundTrip(spectrum, "a.csv")).toEqual(spectrum);
});

test.each([
  ["0.25\n0.5\n-1e-1\n"],
  ["0.25, 0.5, -0.1"],
  ["0,25;0,5;-0,1"],
  ["0.25, 0.5,\n-0.1\n"],
  ["0.25, 0.5,\n-0.1,\n"],
  ["n,h\n0,0.25\n1,0.5\n2,-0.1"],
  ["% lowpass\nh = [0.25 0.5 ...\n -0.1];"],
  ["array([ 0.25,  0.5 , -0.1 ])"],
  ["const float h[3] = { 0.25f, /* centre */ 0.5f, -0.1f };"],
  ["; taps\nradix = 10;\ncoefdata = 0.25,\n0.5, -0.1; the end"],
])("%j becomes a FIR design", async (text) => {
  expect((await open(text, { as: "design" })).value).toEqual({ kind: "fir", taps: [0.25, 0.5, -0.1] });
});

test("rows of six are sections, and .coe integers are two's complement", async () => {
  const design = async (text) => (await open(text, { as: "design" })).value;
  expect(await design("1 2 1 1 -0.5 0.25\n1 0 -1 1 0 0.5")).toEqual({
    kind: "iir",
    sos: [
      [1, 2, 1, 1, -0.5, 0.25],
      [1, 0, -1, 1, 0, 0.5],
    ],
  });
  await expect(design("1 2 1 1 -0.5 0.25")).rejects.toThrow("six taps or one section");
  expect((await design("1 1 1 1 1 1")).kind).toBe("fir");
  expect((await design("Radix = 16;\nCoefficient_Width = 10;\nCoefData = 3ff, 1FF, 200;")).taps).toEqual([
    -1, 511, -512,
  ]);
  await expect(design("radix=2; coefdata=01,12;")).rejects.toThrow('coefficient 2 is "12"');
});

test("a title above lone commas does not pass for the name of one column", async () => {
  await expect(open("Bench run\n1,5\n7,25")).rejects.toThrow("line 2 could be one number or two");
  expect(await samples("Bench run\n1,5\n7,25", { delimiter: "comma" })).toEqual([1, 7, 5, 25]);
});
