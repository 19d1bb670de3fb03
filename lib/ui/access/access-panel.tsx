'use client';

import { useEffect, useState } from 'react';
import type { AccessDetails } from '../../admin/content/access-details';
import { apiHref, placeHref } from '../../admin/hrefs';
import { Dialog } from '../dialog';
import { CHANGED_EVENT } from '../send-operation';
import { Toast } from '../toast';
import { ViewAs } from '../view-as';
import { AccessEditor, AudienceSummary } from './access-editor';

function Contents({ place }: { place: string }) {
  const [details, setDetails] = useState<AccessDetails | { error: string }>();

  useEffect(() => {
    const load = () =>
      fetch(apiHref('place', { p: place }))
        .then((response) => response.json())
        .then(setDetails, () => setDetails({ error: 'The server did not answer. Close this and try again.' }));
    load();
    addEventListener(CHANGED_EVENT, load);
    return () => removeEventListener(CHANGED_EVENT, load);
  }, [place]);

  if (!details) return <p className="ui-hint">Loading…</p>;
  if ('error' in details)
    return (
      <p className="ui-error" role="alert">
        {details.error}
      </p>
    );
  return (
    <>
      <div className="ui-section">
        <p className="ui-text">
          <AudienceSummary details={details} />{' '}
          <a href={placeHref(place)}>{details.isAdmin ? 'See who, and why' : 'See who'}</a>
        </p>
      </div>
      <AccessEditor details={details} />
      {details.isAdmin && <ViewAs roles={details.roles} back={location.pathname} />}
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
