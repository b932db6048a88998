// The Guarantees panel: what the results are known to be, and each condition on which that rests.
import { sideEngine } from "../engine/client";
import type { Report } from "../engine/protocol";
import type { Session } from "../session/session";
import { Finding } from "../ui/Finding";
import { Icon } from "../ui/Icon";
import { Prose } from "../ui/Prose";
import { Answered, useAnalysis, Verdict } from "./analysis";

const TITLES = { "normal-form": "Normal forms", "head-normal-form": "Head-normal forms", none: "Nothing is promised" };

export function Guarantees({ session }: { session: Session }) {
  const answer = useAnalysis(session, (about) => sideEngine.call("check", about));
  return (
    <Answered answer={answer}>
      {({ guarantee, sentence, conditions, replacement_map, source }) => (
        <>
          <Verdict tone={guarantee === "none" ? "plain" : "good"} title={TITLES[guarantee]} text={sentence} />
          <ul class="checks">
            {conditions.map(({ id, title, holds, findings }) => (
              <li key={id} class={holds ? "holds" : "fails"}>
                <Icon name={holds ? "check" : "close"} />
                <div>
                  <Prose text={title} />
                  <span class="visually-hidden">{holds ? ": holds" : ": fails"}</span>
                  <ul class="findings">
                    {findings.map((finding, index) => (
                      <Finding key={index} session={session} source={source} finding={finding} />
                    ))}
                  </ul>
                </div>
              </li>
            ))}
          </ul>
          {replacement_map.length > 0 && <ReplacementMap rows={replacement_map} />}
        </>
      )}
    </Answered>
  );
}

function ReplacementMap({ rows }: { rows: Report["replacement_map"] }) {
  return (
    <table class="table">
      <caption>The canonical replacement map</caption>
      <thead>
        <tr>
          <th>Operator</th>
          <th>Rules need</th>
          <th>Annotation</th>
        </tr>
      </thead>
      <tbody>
        {rows.map(({ operator, canonical, annotation, covered }, index) => (
          <tr key={index}>
            <td>
              <code>{operator}</code>
            </td>
            <td>
              <code>{`{${canonical.join(", ")}}`}</code>
            </td>
            <td>
              <code>{annotation}</code> {!covered && <span class="bad">too few</span>}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
