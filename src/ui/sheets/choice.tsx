/** Asks which of the things in a file is meant. */
import type { JSX } from 'preact';
import { Button } from '../parts/controls.tsx';
import { Sheet } from '../parts/sheet.tsx';
import type { ScreenOf } from '../screens.ts';

export function ChoiceSheet({ screen: { title, options } }: { screen: ScreenOf<'choice'> }): JSX.Element {
  return (
    <Sheet title={title}>
      {options.map(({ label, choose }, i) => (
        <Button key={i} look="row" onPress={choose}>
          {label}
        </Button>
      ))}
    </Sheet>
  );
}
