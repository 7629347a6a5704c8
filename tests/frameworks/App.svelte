<script>
import "smokering";

// biome-ignore lint/correctness/noUnusedVariables: the markup uses it
let given = $state.raw(window.first);
window.setProps = (props) => {
  given = props;
};
</script>

<smoke-rings style="width: 240px" {...given}></smoke-rings>
