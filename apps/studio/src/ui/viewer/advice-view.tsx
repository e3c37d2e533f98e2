import { useState, type ReactNode } from "react";
import type { AdviceSummary, ChoiceSummary } from "../../protocol.js";
import { revealSelection } from "../commands/view-port.js";
import { adopt } from "../edits/advice.js";
import { edit, useDocument } from "../state/document.js";
import { lookup } from "../state/lookup.js";
import { Pane } from "./pane.js";

interface AdviceProps {
  /** The adviser's node. */
  name: string;
  advice: AdviceSummary;
  /** Controls for the header of the responses. */
  children: ReactNode;
}

/** An adviser's table, beside the responses of the rows that are ticked. */
export function AdviceView({ name, advice, children }: AdviceProps): ReactNode {
  const { headings, choices, rejected, verdict } = advice;
  const [ticks, setTicks] = useState<Partial<Record<string, boolean>>>({});
  const isTicked = ({ label, drawn }: ChoiceSummary): boolean => ticks[label] ?? drawn;
  const ticked = choices.filter(isTicked);
  const use = (choice: ChoiceSummary): void => {
    edit((patch) => [adopt(patch, name, advice, choice, lookup)]);
    revealSelection(useDocument.getState().selection);
  };
  return (
    <div className="viewer">
      <section className="pane advice" aria-label="Advice">
        <div className="pane-body">
          <div className="text-view" tabIndex={0}>
            <p>{verdict}</p>
            {choices.length > 0 && (
              <table>
                <thead>
                  <tr>
                    <th aria-label="Actions" />
                    {headings.map((heading) => (
                      <th key={heading}>{heading}</th>
                    ))}
                  </tr>
                </thead>
                <tbody>
                  {choices.map((choice) => (
                    <tr key={choice.label}>
                      <td>
                        <input
                          type="checkbox"
                          aria-label={`Draw ${choice.label}`}
                          title="Draw its response"
                          checked={isTicked(choice)}
                          onChange={(event) => setTicks({ ...ticks, [choice.label]: event.target.checked })}
                        />
                        <button
                          aria-label={`Use ${choice.label}`}
                          title="Put this design into the graph"
                          onClick={() => use(choice)}
                        >
                          Use
                        </button>
                      </td>
                      {choice.cells.map((cell, i) => (
                        <td key={i}>{cell}</td>
                      ))}
                    </tr>
                  ))}
                </tbody>
              </table>
            )}
            {rejected.map(({ method, reason }) => (
              <p key={method} className="faint">
                Not {method}: {reason}
              </p>
            ))}
          </div>
        </div>
      </section>
      {ticked.length > 0 && (
        <Pane role="Result" sources={ticked} preset={{ view: "magnitude" }}>
          {children}
        </Pane>
      )}
    </div>
  );
}
