'use client';

import { useEffect, useState } from 'react';
import type { AccessSheet } from '../../admin/content/access-sheet';
import { apiHref, placeHref } from '../../admin/hrefs';
import { Dialog } from '../dialog';
import { CHANGED_EVENT } from '../send-operation';
import { Toast } from '../toast';
import { ViewAs } from '../view-as';
import { AccessEditor, AudienceSummary } from './access-editor';

function Contents({ place }: { place: string }) {
  const [sheet, setSheet] = useState<AccessSheet | { error: string }>();

  useEffect(() => {
    const load = () =>
      fetch(apiHref('place', { p: place }))
        .then((response) => response.json())
        .then(setSheet, () => setSheet({ error: 'The server did not answer. Close this and try again.' }));
    load();
    addEventListener(CHANGED_EVENT, load);
    return () => removeEventListener(CHANGED_EVENT, load);
  }, [place]);

  if (!sheet) return <p className="ui-hint">Loading…</p>;
  if ('error' in sheet)
    return (
      <p className="ui-error" role="alert">
        {sheet.error}
      </p>
    );
  return (
    <>
      <div className="ui-section">
        <p className="ui-text">
          <AudienceSummary sheet={sheet} /> <a href={placeHref(place)}>See who, and why</a>
        </p>
      </div>
      <AccessEditor sheet={sheet} />
      <ViewAs roles={sheet.roles} back={location.pathname} />
      <Toast />
    </>
  );
}

export default function AccessPanel({ place }: { place: string }) {
  return (
    <Dialog label="Access" title="Access to this page" className="carrel-tool" sheet>
      <Contents place={place} />
    </Dialog>
  );
}
