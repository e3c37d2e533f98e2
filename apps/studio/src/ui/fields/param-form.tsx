// A node's form, made from its description.
import {
  coerceParam,
  describeParam,
  namesFile,
  own,
  paramProblem,
  parseParamText,
  type Fault,
  type GraphNode,
  type NodeDescription,
} from "@subband/graph-runtime/graph";
import type { ReactNode } from "react";
import { pickDataPath } from "../commands/files.js";
import { setParam, setPortShown } from "../edits/nodes.js";
import { bodyOf } from "../edits/patch.js";
import { designsOf, fitDesigns } from "../edits/wires.js";
import { edit, useDocument } from "../state/document.js";
import { lookup, useFaults } from "../state/lookup.js";
import { useRuns } from "../state/runs.js";
import { fileNameOf } from "../state/session.js";
import { attempt } from "../state/workspace.js";
import { bandParams, BandsField } from "./bands-field.js";
import { ListField, parseList } from "./list-field.js";
import { NumberField, textOf, type FieldProps } from "./number-field.js";
import { TextInput } from "./text-input.js";
import { WireSelect } from "./wire-select.js";

/** The messages of a file that is not where the graph says, or not where the studio may go. */
const MISSING_FILE = /no such file|does not exist|outside the project/;

function Control(props: FieldProps): ReactNode {
  const { label, spec, value, set } = props;
  const text = { label, value: textOf(value), placeholder: textOf(spec.default ?? spec.example) };
  const setText = (typed: string): void => set(typed.trim() === "" ? undefined : parseParamText(typed, spec));
  switch (spec.type) {
    case "number":
    case "integer":
      return <NumberField {...props} />;
    case "list":
    case "numbers":
      return <ListField {...props} />;
    case "boolean":
    case "choice": {
      if (typeof spec.default === "boolean")
        return (
          <input
            type="checkbox"
            aria-label={label}
            checked={value === undefined ? spec.default : value === true}
            onChange={(event) => set(event.target.checked)}
          />
        );
      const choices: unknown[] = [...(spec.choices ?? [true, false])];
      const shown = coerceParam(spec, value ?? spec.default);
      return (
        <select
          aria-label={label}
          value={textOf(shown)}
          onChange={(event) => set(choices.find((choice) => textOf(choice) === event.target.value))}
        >
          {spec.default === undefined && <option value="">auto</option>}
          {[...new Set(shown === undefined ? choices : [...choices, shown])].map((choice) => (
            <option key={textOf(choice)}>{textOf(choice)}</option>
          ))}
        </select>
      );
    }
    case "path": {
      const pick = async (): Promise<void> =>
        set(
          (await pickDataPath(
            spec.access === "write" ? "save" : "open",
            spec.access === "write" ? fileNameOf(text.value || text.placeholder) : undefined,
          )) ?? value,
        );
      return (
        <div className="row">
          <TextInput {...text} commit={setText} />
          <button aria-label={`Choose ${label}`} onClick={() => void attempt(pick)}>
            …
          </button>
        </div>
      );
    }
    case "string":
      return <TextInput {...text} commit={(typed) => set(typed === "" ? undefined : typed)} />;
    case "design":
      return (
        <TextInput
          {...text}
          placeholder={
            text.placeholder ||
            (spec.kinds?.includes("bank") ? "or a wavelet’s name, or a file" : "or a list, or a file")
          }
          commit={(typed) => (typed.includes("{") || typed.includes("[[") ? setText(typed) : set(parseList(typed)))}
        />
      );
    case "json":
      return <TextInput {...text} rows={Math.min(8, 1 + Math.ceil(text.value.length / 36))} commit={setText} />;
  }
}

interface FormProps {
  name: string;
  node: GraphNode;
  definition: NodeDescription;
}

/** A fault, with the button that mends it where there is one. */
function FaultLine({ name, node, fault }: { name: string; node: GraphNode; fault: Fault }): ReactNode {
  const field = fault.field ?? "path";
  const path = own(node.params, field);
  const locate = async (): Promise<void> => {
    const found = await pickDataPath("open", fileNameOf(String(path)));
    if (found !== undefined) edit((patch) => setParam(patch, name, field, found));
  };
  const wrongRate =
    /designed for .* Hz/.test(fault.message) && designsOf(useDocument.getState().patch, name).length > 0;
  return (
    <p className="failed" role="alert">
      {fault.message}{" "}
      {typeof path === "string" && MISSING_FILE.test(fault.message) && node.type !== "write" && (
        <button onClick={() => void attempt(locate)}>Locate…</button>
      )}
      {wrongRate && (
        <button onClick={() => edit((patch) => fitDesigns(patch, name, lookup))}>Use the signal’s rate</button>
      )}
    </p>
  );
}

function Field({ name, node, definition, field }: FormProps & { field: string }): ReactNode {
  const spec = definition.params[field];
  const value = own(node.params, field);
  const isWired = own(node.inputs, field) !== undefined;
  const isPort = useDocument(({ patch }) => own(patch.places, name)?.ports?.includes(field) ?? false) || isWired;
  const inputRate = useRuns((runs) => (node.inputs?.in ? lookup(node.inputs.in, runs)?.sampleRate : undefined));
  const ownRate = own(node.params, "sampleRate") ?? own(definition.params, "sampleRate")?.default;
  const rate = typeof ownRate === "number" ? ownRate : inputRate;
  const unit = spec.unit === "frequency" ? (rate === undefined ? "1 = Nyquist" : "Hz") : spec.unit;
  const typed =
    value === undefined || isWired || namesFile(spec, value)
      ? undefined
      : paramProblem(field, spec, coerceParam(spec, value));
  const reported = useFaults(name).find((fault) => fault.field === field);
  const fault = typed === undefined ? reported : { field, message: typed };
  const set: FieldProps["set"] = (next, gesture) =>
    edit((patch) => setParam(patch, name, field, next), gesture && `${name} ${gesture}`);
  return (
    <div className={fault ? "field faulty" : "field"}>
      <div className="field-name" title={`${spec.doc}\n${describeParam(spec)}`}>
        <span className="clipped">
          {field} {unit && <small className="faint">{unit}</small>}
        </span>
        {spec.type !== "design" && (
          <button
            className="port-switch"
            aria-pressed={isPort}
            aria-label={`${field} as a port`}
            title="Take this from a wire"
            onClick={() => edit((patch) => setPortShown(patch, name, field, !isPort))}
          />
        )}
      </div>
      <div
        className={
          ["number", "integer", "numbers", "list", "json", "path", "design"].includes(spec.type) &&
          field !== "sampleRate" &&
          field !== "seed"
            ? "control wide"
            : "control"
        }
      >
        {(isPort || spec.type === "design") && <WireSelect to={{ node: name, port: field }} />}
        {!isWired && <Control label={field} spec={spec} value={value} set={set} nyquist={(rate ?? 2) / 2} />}
      </div>
      {fault ? <FaultLine name={name} node={node} fault={fault} /> : <p className="help">{spec.doc}</p>}
    </div>
  );
}

export function ParamForm(props: FormProps): ReactNode {
  const { name, node, definition } = props;
  const faults = useFaults(name);
  const inBands = bandParams(node, definition);
  const fields = bodyOf(node) ? [] : Object.keys(definition.params).filter((field) => !inBands.includes(field));
  // The fold starts open if a parameter in it is set.
  const isFolded = (field: string): boolean => definition.params[field].advanced === true;
  const folded = fields.filter(isFolded);
  const inUse = folded.filter(
    (field) =>
      (own(node.params, field) ?? own(node.inputs, field)) !== undefined ||
      faults.some((fault) => fault.field === field),
  );
  const strays = Object.keys(node.params ?? {}).filter(
    (field) => !own(definition.params, field) && node.params?.[field] !== undefined,
  );
  return (
    <div className="form" role="form" aria-label={`Parameters of ${name}`}>
      {faults
        .filter(({ field = "" }) => !fields.includes(field))
        .map((fault) => (
          <FaultLine key={fault.message} name={name} node={node} fault={fault} />
        ))}
      {strays.map((field) => (
        <button key={field} onClick={() => edit((patch) => setParam(patch, name, field, undefined))}>
          Remove “{field}”
        </button>
      ))}
      {inBands.length > 0 && <BandsField {...props} />}
      {fields
        .filter((field) => !isFolded(field))
        .map((field) => (
          <Field key={field} {...props} field={field} />
        ))}
      {folded.length > 0 && (
        <details open={inUse.length > 0 || undefined}>
          <summary>More parameters ({folded.length})</summary>
          {folded.map((field) => (
            <Field key={field} {...props} field={field} />
          ))}
        </details>
      )}
    </div>
  );
}
