import { Redis, type RedisOptions } from "ioredis";

export interface QueueOptions {
  /** Workers take only the jobs of the queue of their name. Default: "subband". */
  name?: string;
  /** Used if the address holds none. */
  password?: string;
  /** Told when Redis goes away and comes back, and when jobs wait with no worker. */
  onNotice?: (message: string) => void;
}

type Place = Pick<RedisOptions, "host" | "port" | "db" | "username" | "password" | "tls">;

export interface Connection {
  name: string;
  redis: Place & { connectTimeout: number; retryStrategy: () => number };
  /** The address without its user and password. */
  label: string;
  /** An error in plain words, without the password. */
  reasonOf: (error: unknown) => string;
}

const CONNECT_TIMEOUT_MS = 4000;
const RECONNECT_MS = 500;
const REASONS: [RegExp, string][] = [
  [/ECONNREFUSED/, "nothing is listening there"],
  [/ENOTFOUND|EAI_AGAIN/, "there is no such host"],
  [/ETIMEDOUT/, "it does not answer"],
  [/WRONGPASS/, "it refused the user name or password"],
  [/NOAUTH/, "it needs a password"],
];

const badRequest = (message: string): Error => Object.assign(new RangeError(message), { name: "ParameterError" });

function parseAddress(address: string): Place & { label: string } {
  try {
    const { protocol, host, hostname, port, pathname, search, hash, username, password } = new URL(address);
    if (/^rediss?:$/.test(protocol) && hostname && /^(\/\d*)?$/.test(pathname + search + hash)) {
      return {
        label: `${protocol}//${host}${pathname}`,
        host: hostname.replace(/^\[|\]$/g, ""),
        port: Number(port || 6379),
        db: Number(pathname.slice(1)),
        username: decodeURIComponent(username) || undefined,
        password: decodeURIComponent(password) || undefined,
        ...(protocol === "rediss:" && { tls: {} }),
      };
    }
  } catch {
    // Its error quotes the address, which may hold a password.
  }
  throw badRequest(
    "the queue's address must be redis://[[user]:password@]host[:port][/database], or rediss:// for TLS; percent-encode a password's symbols",
  );
}

/** BullMQ waits for Redis without end, so one plain connection is tried first. */
async function probe({ redis, label, reasonOf }: Connection): Promise<void> {
  const client = new Redis({ ...redis, lazyConnect: true, retryStrategy: () => null, disconnectTimeout: 0 });
  let timer: NodeJS.Timeout | undefined;
  const failure = await new Promise<unknown>((resolve) => {
    timer = setTimeout(resolve, CONNECT_TIMEOUT_MS, new Error("ETIMEDOUT"));
    client.on("error", resolve);
    client
      .connect()
      .then(() => client.ping())
      .then(() => resolve(undefined), resolve);
  });
  clearTimeout(timer);
  client.disconnect();
  if (failure !== undefined) throw new Error(`cannot reach Redis at ${label}: ${reasonOf(failure)}`);
}

/** Rejects within seconds if Redis cannot be used. Later on, a lost connection is made again. */
export async function openConnection(address: string, options: QueueOptions): Promise<Connection> {
  const { name = "subband" } = options;
  if (!/^[\w.-]+$/.test(name)) throw badRequest("a queue's name may hold only letters, digits, dots, - and _");
  const { label, password = options.password, ...place } = parseAddress(address);
  const reasonOf = (error: unknown): string => {
    const { code = "", message = String(error) } = Object(error) as { code?: string; message?: string };
    const plain = REASONS.find(([pattern]) => pattern.test(`${code} ${message}`))?.[1];
    return plain ?? (password ? message.replaceAll(password, "***") : message);
  };
  const redis = { ...place, password, connectTimeout: CONNECT_TIMEOUT_MS, retryStrategy: () => RECONNECT_MS };
  const connection = { name, redis, label, reasonOf };
  await probe(connection);
  return connection;
}

/** A client that waits out an outage, and says when one begins and ends. */
export function openClient({ redis, label }: Connection, onNotice?: (message: string) => void): Redis {
  const client = new Redis({ ...redis, maxRetriesPerRequest: null });
  let lost = false;
  client.on("error", () => undefined);
  client.on("reconnecting", () => {
    if (!lost) onNotice?.(`lost Redis at ${label}; trying again`);
    lost = true;
  });
  client.on("ready", () => {
    if (lost) onNotice?.(`Redis at ${label} is back`);
    lost = false;
  });
  return client;
}
