/** Questions to a running page and its workers. Playwright would wait for their answers without end. */
import type { Page } from 'playwright-core';

interface Heap {
  usedSize: number;
  backingStorageSize: number;
}

const ANSWER_SECONDS = 60;

export function answered<Answer>(question: string, answer: Promise<Answer>): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(
      reject,
      ANSWER_SECONDS * 1000,
      new Error(`${question} got no answer in ${ANSWER_SECONDS} s`),
    );
    answer.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** Of the page and its workers, buffers included, after a collection. */
export async function heapBytes(page: Page): Promise<number> {
  const session = await page.context().newCDPSession(page);
  const workers: string[] = [];
  session.on(
    'Target.attachedToTarget',
    ({ sessionId, targetInfo }) => targetInfo.type === 'worker' && workers.push(sessionId),
  );
  await session.send('Target.setAutoAttach', { autoAttach: true, waitForDebuggerOnStart: false });
  let lastId = 0;
  const ask = (sessionId: string, method: string): Promise<Heap> =>
    new Promise((resolve, reject) => {
      const id = ++lastId;
      // A worker also sends events of its own, which have no id.
      session.on('Target.receivedMessageFromTarget', ({ message }) => {
        const reply = JSON.parse(message);
        if (reply.id === id) reply.error ? reject(new Error(reply.error.message)) : resolve(reply.result);
      });
      session.send('Target.sendMessageToTarget', { sessionId, message: JSON.stringify({ id, method }) }).catch(reject);
    });
  await answered('The page’s collection', session.send('HeapProfiler.collectGarbage'));
  const heaps: Heap[] = [await answered('The page’s heap', session.send('Runtime.getHeapUsage'))];
  for (const worker of workers) {
    await answered('A worker’s collection', ask(worker, 'HeapProfiler.collectGarbage'));
    heaps.push(await answered('A worker’s heap', ask(worker, 'Runtime.getHeapUsage')));
  }
  await session.detach();
  return heaps.reduce((sum, heap) => sum + heap.usedSize + heap.backingStorageSize, 0);
}
