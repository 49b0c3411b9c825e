/** The quest: its offer, how far it has come, its ending, and the stories of those before. */
import type { JSX } from 'preact';
import { describe, questAt } from '../../game/quest/quests.ts';
import { treasureOf } from '../../world/biomes.ts';
import { useApp } from '../app.ts';
import { Button } from '../parts/controls.tsx';
import { Badge } from '../parts/icon.tsx';
import { Sheet } from '../parts/sheet.tsx';

const PAST_QUESTS_SHOWN = 20;

export function Celebration({ text }: { text: string }): JSX.Element {
  return (
    <p class="celebration">
      {Array.from({ length: 14 }, (_, i) => (
        <i key={i} style={{ '--i': i }} />
      ))}
      <strong>{text}</strong>
    </p>
  );
}

export function QuestSheet(): JSX.Element {
  const { quests, screens } = useApp();
  const [quest, { number, stage, found }] = [quests.quest.value, quests.log.value];
  const accept = (): void => {
    quests.accept();
    screens.show();
  };
  const actions = {
    offered: (
      <>
        <Button onPress={() => screens.show()}>Not now</Button>
        <Button look="primary" onPress={accept}>
          Yes, I will
        </Button>
      </>
    ),
    active: (
      <Button look="primary" onPress={() => screens.show()}>
        Walk on
      </Button>
    ),
    done: (
      <Button look="primary" onPress={() => quests.next()}>
        Next quest
      </Button>
    ),
  };
  const past = Array.from({ length: Math.min(number, PAST_QUESTS_SHOWN) }, (_, i) => number - 1 - i);
  return (
    <Sheet title={quest.title} actions={actions[stage]}>
      {stage === 'done' && <Celebration text="Quest complete!" />}
      {stage === 'done' && <p class="story">{quest.thanks}</p>}
      <p class={stage === 'done' ? 'small' : 'story'}>{quest.offer}</p>
      {stage === 'active' && <p class="story">{quest.reminder}</p>}
      <ul class="list">
        {quest.objectives.map((objective, i) => (
          <li key={objective.biome}>
            <Badge shape={treasureOf(objective.biome).shape ?? 'gem'} colour={treasureOf(objective.biome).colour} />
            <span class="grow">{describe(objective)}</span>
            {stage !== 'offered' && <strong>{found[i] ?? 0} found</strong>}
          </li>
        ))}
      </ul>
      {past.length > 0 && <h3>Finished quests</h3>}
      {past.map((earlier) => (
        <details key={earlier}>
          <summary>{questAt(earlier).title}</summary>
          <p>{questAt(earlier).offer}</p>
          <p>{questAt(earlier).thanks}</p>
        </details>
      ))}
    </Sheet>
  );
}
