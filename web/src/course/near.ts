/** Acts once on each element that matches, when it comes within a screen of the view. */
export function whenNear(selector: string, act: (element: HTMLElement) => void): void {
  const observer = new IntersectionObserver(
    (entries) => {
      for (const { target, isIntersecting } of entries) {
        if (!isIntersecting || !(target instanceof HTMLElement)) continue;
        observer.unobserve(target);
        act(target);
      }
    },
    { rootMargin: "100% 0px" },
  );
  for (const element of document.querySelectorAll(selector)) observer.observe(element);
}
