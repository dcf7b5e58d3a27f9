/** The lessons, built with the same element that course authors use. */
import { h, type VNode } from "preact";
import { useContext, useMemo, useState } from "preact/hooks";
import { examples } from "../examples/index.ts";
import { DarkContext } from "../results/plot.tsx";
import { patched } from "../state/scenario.ts";
import { type Lesson, lessons } from "../help/lesson-list.ts";

function LessonView({ lesson }: { lesson: Lesson }): VNode {
  const { analysis, figure, controls } = lesson;
  const [guess, setGuess] = useState<number>();
  const [revealed, setRevealed] = useState(false);
  const scenario = useMemo(() => {
    const start = patched(
      examples.find(({ scenario }) => scenario.example === lesson.example)!.scenario,
      lesson.set,
    );
    return JSON.stringify(revealed ? patched(start, lesson.then) : start);
  }, [lesson, revealed]);
  const theme = useContext(DarkContext) ? "night" : "day";
  return (
    <div class="lesson">
      <div class="card prose">
        <h2>{lesson.title}</h2>
        <p class="aside">After {lesson.paper}</p>
        <p>{lesson.setting}</p>
        <h3>1. Predict</h3>
        <fieldset>
          <legend>{lesson.question}</legend>
          {lesson.options.map((option, i) => (
            <label class="tick">
              <input type="radio" name="guess" checked={guess === i} onChange={() => setGuess(i)} />
              {option}
            </label>
          ))}
        </fieldset>
        <h3>2. Move</h3>
        <p>{lesson.move}</p>
        <h3>3. See</h3>
        <button
          type="button"
          disabled={guess === undefined}
          aria-expanded={revealed}
          onClick={() => setRevealed(!revealed)}
        >
          {guess === undefined
            ? "Predict first"
            : revealed
              ? "Back to the start"
              : "Show what happens, and why"}
        </button>
        {revealed && (
          <p role="status">
            <strong>{guess === lesson.answer ? "As you predicted." : "Not what you predicted."}</strong>{" "}
            {lesson.see}
          </p>
        )}
      </div>
      {h("per-recruit", { scenario, analysis, figure, controls, theme })}
    </div>
  );
}

export function Lessons(): VNode {
  const [place, setPlace] = useState(0);
  return (
    <>
      <div class="pills wrapping" role="group" aria-label="Lessons">
        {lessons.map(({ title }, i) => (
          <button type="button" aria-pressed={i === place} onClick={() => setPlace(i)}>
            {i + 1}. {title}
          </button>
        ))}
      </div>
      <LessonView key={place} lesson={lessons[place]!} />
    </>
  );
}
